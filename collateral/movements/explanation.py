"""A preview's figures, for the form and the API."""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section
from clearing_portal.figures import Figure, written
from clearing_portal.money import ZERO, to_kurus
from clearing_portal.refusals import Refusal
from collateral.margin.calculation import Cover
from collateral.movements.preview import Preview
from collateral.portfolio.explanation import describe_gaps
from collateral.valuation.explanation import flags


def explain_preview(preview: Preview) -> Section:
    before, after, deposit = preview.before, preview.after, preview.deposit
    lines = [Line("before", _("Collateral value now"), before.valuation.value)]
    warnings = []
    if deposit:
        code = deposit.asset.code
        warnings = flags(code, before.own_terms[code], preview.last_close)
    start = before
    if deposit and deposit.quantity:
        start = before.with_more({deposit.asset.code: deposit.quantity})
        lines += _deposit_lines(before, start, deposit.asset.code, deposit.quantity)
    if preview.withdrawal and preview.withdrawal.quantity:
        taken = after.valuation.value - start.valuation.value
        lines.append(Line("withdrawn", _("The withdrawal takes away"), taken))
    if len(lines) > 1:
        lines.append(
            Line("after", _("Collateral value afterwards"), after.valuation.value, total=True)
        )
    lines += _cover_lines(after)
    if after.required is None:
        cause = describe_gaps(after.gaps)
        warnings.append(_("The requirement cannot be worked out. %(cause)s") % {"cause": cause})
    return Section("preview", _("What it would do"), lines, [], warnings)


def _deposit_lines(before: Cover, after: Cover, asset: str, quantity: Decimal) -> list[Line]:
    """A deposit also raises the other groups' caps, so the limits can add as well as take."""
    terms, table = before.own_terms[asset], before.table
    market_value = terms.market_value(quantity)
    share = terms.haircut.counts if terms.haircut and not terms.redeemed else ZERO
    gross, net = to_kurus(market_value), to_kurus(market_value * share)
    counts = after.valuation.value - before.valuation.value
    limits = _("Gained from wider limits") if counts > net else _("Lost to composition limits")
    return [
        Line("market_value", _("Market value of the deposit"), gross),
        Line("haircut", _("Lost to the haircut"), net - gross, article=table.haircut_article),
        Line("limits", limits, counts - net, article=table.limit_article),
        Line("counts", _("The deposit would count"), counts, total=True),
    ]


def _cover_lines(cover: Cover) -> list[Line]:
    """The account against its requirement, as a withdrawal is tested."""
    lines, short = [Line("required", _("Required"), cover.required)], cover.short_for_withdrawal
    if short is None:
        return lines
    if cover.result < 0:
        lines.append(Line("loss", _("The day's loss so far"), -cover.result, article="VIOP 49(7)"))
    lines.append(Line("surplus", _("Surplus over the requirement"), -short.total))
    if cover.table.try_share:
        label = _("Surplus of TRY over its least share")
        lines.append(Line("try_surplus", label, -short.lira, article=cover.table.try_share_article))
    return lines


def refusal_data(refusal: Refusal | None) -> dict[str, str] | None:
    if refusal is None:
        return None
    return {"code": refusal.rule, "message": refusal.message, "article": refusal.article}


def preview_data(preview: Preview) -> dict[str, Any]:
    section = explain_preview(preview)
    quantities = {
        "available": preview.available,
        "most_to_withdraw": preview.most,
        "least_to_deposit": preview.least,
    }
    return {
        "account": preview.account.code,
        "accepted": preview.refusal is None if preview.complete else None,
        "refusal": refusal_data(preview.refusal),
        **{key: written(Figure.QUANTITY, value) or None for key, value in quantities.items()},
        "figures": {line.key: written(Figure.LIRA, line.value) or None for line in section.lines},
        "warnings": list(section.warnings),
    }
