from collections.abc import Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure, shown
from clearing_portal.markets import Market
from clearing_portal.money import ZERO
from clearing_portal.rulebook.queries import rules_on
from collateral.margin.models import MarginResult, RunKind
from collateral.risk_limits.calculation import Slice, bands_of, slices
from collateral.risk_limits.models import LimitCheck
from collateral.risk_limits.queries import use_in


def explain_check(check: LimitCheck) -> Section:
    use = use_in(check)
    rules = rules_on(use.home_market, check.run.date, check.run.rules_version)
    lines = [
        Line("required", _("Required"), use.required, _("All margin accounts"), "Debt 42(3)"),
        Line("limit", _("Risk limit"), use.limit, _("All markets"), "Debt 42(2); VIOP 32(2)"),
    ]
    tables = [
        Table(
            "markets",
            _("By market"),
            [
                ("market", _("Market"), Figure.TEXT),
                ("required", _("Required"), Figure.LIRA),
                ("limit", _("Limit"), Figure.LIRA),
                ("use", _("Use"), Figure.SHARE),
            ],
            [
                (
                    Market(market).label,
                    required,
                    limit,
                    round(required / limit, 4) if limit else None,
                )
                for market, (required, limit) in sorted(use.markets.items())
            ],
        )
    ]
    warnings = []
    if use.limit is None:
        warnings.append(_("No risk limit is set, so nothing is charged."))
    else:
        parts = slices(use.required, use.limit, bands_of(rules))
        charged = sum((part.charge for part in parts), ZERO)
        article = rules.article("risk_limit.coefficients")
        lines.append(
            Line("slices", _("Charge"), charged, _("Each slice × its coefficient"), article)
        )
        if check.surcharge:
            share = shown(Figure.SHARE, check.surcharge)
            lines.append(Line("rise", _("Raised"), charged * check.surcharge, share, "VIOP 32(9)"))
        tables.append(slices_table(parts))
    working = "" if check.run.is_day_end else _("If this stands at day end")
    lines.append(Line("additional", _("Additional margin"), check.additional, working, total=True))
    if check.unmargined:
        note = _(
            "Accounts that could not be margined, and count with their last requirement: %(count)s."
        )
        warnings.append(note % {"count": check.unmargined})
    return Section("requirement", _("The risk limit"), lines, tables, warnings)


def slices_table(parts: Sequence[Slice]) -> Table:
    columns = [
        ("above", _("Above this share of the limit"), Figure.SHARE),
        ("amount", _("In the slice"), Figure.LIRA),
        ("coefficient", _("Coefficient"), Figure.NUMBER),
        ("charge", _("Charge"), Figure.LIRA),
    ]
    rows = [(p.band.above, p.amount, p.band.coefficient, p.charge) for p in parts if p.amount]
    return Table("slices", _("Slices above the limit"), columns, rows)


def explain_additional_margin(result: MarginResult) -> Section:
    checks = LimitCheck.objects.filter(
        member=result.account.member_id, run__kind=RunKind.ADDITIONAL, run__lte=result.run_id
    )
    if result.required and (check := checks.order_by("run").last()):
        return explain_check(check)
    working = _("The member is not over a risk limit")
    line = Line("additional", _("Additional margin"), Decimal(0), working, total=True)
    return Section("requirement", _("The risk limit"), [line])
