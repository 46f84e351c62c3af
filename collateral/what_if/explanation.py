"""A what-if's figures side by side, and the steps to each."""

from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure, shown, written
from clearing_portal.money import ZERO, to_kurus
from collateral.margin.explanation import explain_cover, explain_result_so_far
from collateral.risk_limits.calculation import bands_of, slices
from collateral.risk_limits.explanation import slices_table
from collateral.valuation.regimes import Regime
from collateral.what_if.queries import Outlook, WhatIf

SHARE_STEP = Decimal("0.0001")


class Entry(NamedTuple):
    key: str
    label: str
    value: Any
    kind: Figure = Figure.LIRA
    total: bool = False


class Pair(NamedTuple):
    """One figure, before and after."""

    before: Entry
    after: Entry

    @property
    def change(self) -> Decimal | None:
        if not self.after.kind.numeric or None in (self.before.value, self.after.value):
            return None
        change: Decimal = self.after.value - self.before.value
        return change

    @property
    def cells(self) -> list[str]:
        kind, change = self.after.kind, self.change
        sign = "+" if change and change > 0 else ""
        values = [shown(kind, entry.value) for entry in self]
        return [*values, sign + shown(kind, change) if change else ""]


def side_by_side(answer: WhatIf) -> dict[str, list[Pair]]:
    before, after = figures_of(answer.before), figures_of(answer.after)
    return {title: list(map(Pair, before[title], after[title])) for title in after}


def figures_of(outlook: Outlook) -> dict[str, list[Entry]]:
    day = shown(Figure.DATE, outlook.projection.basis.day)
    groups = {
        _("At the day end of %s") % day: _at_day_end(outlook),
        _("During the day"): _during_the_day(outlook),
        _("The member's risk limit"): _of_the_limit(outlook),
    }
    return {title: entries for title, entries in groups.items() if entries}


def _at_day_end(outlook: Outlook) -> list[Entry]:
    cover = outlook.day_end
    short, cash = cover.short, cover.valuation.cash
    entries = [
        Entry("required", _("Required"), cover.required),
        Entry("result", _("Profit or loss, with premiums"), _result(outlook)),
        Entry("cash", _("Cash"), cash),
        Entry("collateral", _("Collateral, with that cash"), cover.valuation.value),
        Entry("total_shortfall", _("Short in all"), short and max(short.total, ZERO)),
        Entry("try_shortfall", _("Short in lira"), short and to_kurus(max(short.lira, ZERO))),
        Entry("call", _("Call"), cover.deficit, total=True),
        Entry("negative_cash", _("Negative cash, due earlier"), max(-cash, ZERO)),
    ]
    if cover.exposure.regime == Regime.VIOP_MARGIN:
        return entries
    return [entry for entry in entries if entry.key not in ("result", "negative_cash")]


def _during_the_day(outlook: Outlook) -> list[Entry]:
    cover, ratio = outlook.now, outlook.maintenance_ratio
    if ratio is None:
        return []
    above = None if cover.risk is None else cover.above_maintenance(ratio)
    return [
        Entry("risk", _("Risk"), cover.risk),
        Entry("maintenance_level", _("Maintenance level"), cover.maintenance_level(ratio)),
        Entry("above_maintenance", _("Above it, so may only reduce"), above, Figure.FLAG),
    ]


def _of_the_limit(outlook: Outlook) -> list[Entry]:
    projection, member = outlook.projection, outlook.now.exposure.member_id
    use, account = projection.uses.get(member), outlook.additional_account
    if use is None:
        return []
    if use.limit is None:
        label = _("Required of all its accounts. No limit is set")
        return [Entry("member_required", label, use.required)]
    share = (use.required / use.limit).quantize(SHARE_STEP) if use.limit else None
    blocked = bool(projection.over_block_line(member))
    return [
        Entry("member_required", _("Required of all its accounts"), use.required),
        Entry("risk_limit", _("Risk limit"), use.limit),
        Entry("limit_use", _("Use of the limit"), share, Figure.SHARE),
        Entry("over_block_line", _("Over the line for blocking orders"), blocked, Figure.FLAG),
        Entry("additional_margin", _("Additional margin"), projection.additional[member]),
        Entry(
            "additional_call", _("Additional margin call"), account and account.deficit, total=True
        ),
    ]


def _result(outlook: Outlook) -> Decimal:
    return outlook.projection.results.get(outlook.now.exposure.account_id, ZERO)


def explain_outlook(outlook: Outlook) -> list[Section]:
    projection, cover = outlook.projection, outlook.day_end
    sections = explain_cover(cover, projection.assessment, projection.basis.last_close)
    if cover.exposure.regime == Regime.VIOP_MARGIN:
        sections.insert(1, _explain_cash(outlook))
    return [*sections, *_explain_maintenance(outlook), *_explain_additional(outlook)]


def _explain_cash(outlook: Outlook) -> Section:
    exposure, result = outlook.now.exposure, _result(outlook)
    premiums = to_kurus(outlook.now.premiums)
    lines = [
        Line("held", _("Cash held"), outlook.now.valuation.cash),
        Line("futures", _("Futures"), result - premiums, _("By contract, below"), "VIOP 41"),
        Line("premiums", _("Premiums"), premiums, _("Received less paid"), "VIOP 41(7)"),
    ]
    if unpaid := exposure.unpaid_profit:
        lines.append(Line("unpaid", _("Profit not yet paid"), unpaid, "", "VIOP 42(3)"))
    working = _("A profit lowers the call even if it is paid later")
    cash = outlook.day_end.valuation.cash
    lines.append(Line("cash", _("Cash at the day end"), cash, working, "VIOP 42", total=True))
    tables = explain_result_so_far(outlook.now, outlook.projection.basis).tables
    return Section("cash", _("What the day end books"), lines, tables)


def _explain_maintenance(outlook: Outlook) -> list[Section]:
    cover, ratio = outlook.now, outlook.maintenance_ratio
    if ratio is None or cover.required is None:
        return []
    figures = {
        "required": shown(Figure.LIRA, cover.required),
        "result": shown(Figure.LIRA, cover.result),
        "ratio": shown(Figure.SHARE, ratio),
        "collateral": shown(Figure.LIRA, cover.with_unpaid_profit.value),
    }
    risk = _("%(required)s required, premiums included, less a result of %(result)s") % figures
    level = _("(1 + %(ratio)s) × %(collateral)s collateral, with nothing booked") % figures
    lines = [
        Line("risk", _("Risk"), cover.risk, risk, "VIOP 39(2)"),
        Line("level", _("Maintenance level"), cover.maintenance_level(ratio), level, "VIOP 39(1)"),
    ]
    return [Section("maintenance", _("The maintenance level"), lines)]


def _explain_additional(outlook: Outlook) -> list[Section]:
    projection, member = outlook.projection, outlook.now.exposure.member_id
    use, account = projection.uses.get(member), outlook.additional_account
    if use is None or use.limit is None or not use.is_over:
        return []
    rules = projection.basis.rulebook[use.home_market]
    working = _("The sum of the slices")
    if surcharge := projection.surcharges.get(member):
        working = _("The sum of the slices, raised by %s") % shown(Figure.SHARE, surcharge)
    article = rules.article("risk_limit.coefficients")
    lines = [Line("additional", _("Required"), projection.additional[member], working, article)]
    if account:
        lines += explain_cover(account, projection.assessment, rules.day)[0].lines
    table = slices_table(slices(use.required, use.limit, bands_of(rules)))
    return [Section("additional", _("Additional margin"), lines, [table])]


def explain_suppositions(answer: WhatIf) -> Section:
    trades = Table(
        "trades",
        _("Trades"),
        [
            ("contract", _("Contract"), Figure.CODE),
            ("quantity", _("Contracts"), Figure.COUNT),
            ("price", _("Price"), Figure.QUANTITY),
        ],
        [(contract.code, quantity, price) for contract, quantity, price in answer.trades],
    )
    prices = Table(
        "prices",
        _("Prices"),
        [
            ("code", _("Code"), Figure.CODE),
            ("before", _("Before"), Figure.QUANTITY),
            ("after", _("After"), Figure.QUANTITY),
            ("how", _("How"), Figure.TEXT),
        ],
        answer.prices,
        _("Loaded risk arrays stay as they are. A real move would bring new ones."),
    )
    return Section("supposed", _("The prices used"), [], [trades, prices])


def keyed(prefix: str, sections: list[Section]) -> list[Section]:
    """For a page that has two explanations, and needs an id for each section."""
    return [replace(section, key=f"{prefix}-{section.key}") for section in sections]


def as_data(answer: WhatIf) -> dict[str, Any]:
    def side(outlook: Outlook) -> dict[str, Any]:
        entries = [entry for group in figures_of(outlook).values() for entry in group]
        figures = {
            entry.key: written(entry.kind, entry.value) or None
            if entry.kind.numeric
            else entry.value
            for entry in entries
        }
        return figures | {"explanation": [each.as_data() for each in explain_outlook(outlook)]}

    basis = answer.before.projection.basis
    return {
        "account": answer.account.code,
        "at": basis.at.isoformat(),
        "day_end": basis.day.isoformat(),
        **{table.key: table.as_data() for table in explain_suppositions(answer).tables},
        "warnings": list(answer.warnings),
        "before": side(answer.before),
        "after": side(answer.after),
    }
