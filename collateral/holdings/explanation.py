"""How much of each holding counts, as a table and a chart."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure, shown
from clearing_portal.money import ZERO
from clearing_portal.web.charts import BarChart, bar_chart
from collateral.holdings.calculation import Split, split_holdings
from collateral.margin.calculation import Cover
from collateral.valuation.explanation import explain_valuation, group_name

PARTS = ("counts", "haircut", "limits", "not_eligible")


def _titles() -> list[str]:
    return [_("Counts"), _("Lost to the haircut"), _("Lost to limits"), _("Not eligible")]


def largest_first(cover: Cover) -> list[Split]:
    splits = split_holdings(cover.valuation, cover.own_terms)
    return sorted(splits, key=lambda split: -split.market_value)


def totals_of(splits: Sequence[Split]) -> dict[str, Decimal]:
    return {
        part: sum((getattr(split, part) for split in splits), ZERO)
        for part in ("market_value", *PARTS)
    }


def holdings_table(splits: Sequence[Split]) -> Table:
    columns = [
        ("asset", _("Asset"), Figure.CODE),
        ("group", _("Group"), Figure.TEXT),
        ("quantity", _("Quantity"), Figure.QUANTITY),
        ("market_value", _("Market value"), Figure.LIRA),
        *((part, title, Figure.LIRA) for part, title in zip(PARTS, _titles(), strict=True)),
    ]
    rows = [(s.asset, group_name(s.group), s.quantity, s.market_value, *_parts(s)) for s in splits]
    note = _(
        "A holding bears its own excess over the sub-group limit. "
        "What the group's limit then takes is shared in proportion."
    )
    return Table("holdings", _("How much of each holding counts"), columns, rows, note)


def holdings_chart(splits: Sequence[Split]) -> BarChart:
    rows = [(split.asset, _parts(split), _share_that_counts(split)) for split in splits]
    return bar_chart(_("How much of each holding counts"), _titles(), rows)


def _parts(split: Split) -> list[Decimal]:
    return [getattr(split, part) for part in PARTS]


def _share_that_counts(split: Split) -> str:
    if not split.market_value:
        return _("no value")
    share = round(split.counts / split.market_value, 3)
    return _("%(share)s counts") % {"share": shown(Figure.SHARE, share)}


def explain_holdings(cover: Cover, splits: Sequence[Split], last_close: date) -> Section:
    """The valuation's own steps, with the sums of the rounded parts so that the page adds up."""
    section = explain_valuation(cover.valuation, cover.own_terms, cover.table, last_close)
    totals = totals_of(splits)
    sums = {
        "market_value": totals["market_value"],
        "haircuts": -totals["haircut"],
        "limits": -totals["limits"],
    }
    lines = [replace(line, value=sums.get(line.key, line.value)) for line in section.lines]
    if lost := totals["not_eligible"]:
        lines.insert(1, Line("not_eligible", _("Not eligible"), -lost))
    return replace(section, title=_("Prices, haircuts and limits"), lines=lines)
