"""Every step from an account's positions and holdings to its deficit."""

from collections.abc import Callable
from datetime import date

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure, amount, shown
from collateral.margin import queries
from collateral.margin.assessment import Assessment
from collateral.margin.calculation import Cover
from collateral.margin.models import MarginResult
from collateral.portfolio.explanation import explain_requirement
from collateral.valuation.basis import Basis
from collateral.valuation.explanation import explain_valuation
from collateral.valuation.regimes import FUND, Regime
from settlement.pnl.explanation import explain_pnl
from settlement.pnl.queries import marked

# Subjects that set a regime's requirement say here how they reached it.
REQUIREMENTS: dict[str, Callable[[MarginResult], Section]] = {}


def explain_result(result: MarginResult) -> list[Section]:
    """Worked again from the run's inputs."""
    run, assessment = result.run, queries.work_again(result)
    cover, basis = assessment.covers[result.account_id], queries.basis_of(run)
    sections = explain_cover(cover, assessment, basis.last_close)
    if explain := REQUIREMENTS.get(cover.exposure.regime):
        sections.insert(1, explain(result))
    if cover.exposure.regime == Regime.VIOP_MARGIN:
        sections.append(
            explain_pnl(run.date, result.account_id)
            if run.is_day_end
            else explain_result_so_far(cover, basis)
        )
    return sections


def explain_cover(cover: Cover, assessment: Assessment, day: date) -> list[Section]:
    """A price or an array from before `day` is flagged as stale."""
    exposure, sections = cover.exposure, [_explain_deficit(cover)]
    if exposure.regime == Regime.VIOP_MARGIN and not exposure.exempt:
        known = assessment.model.index.keys() | assessment.model.gaps.keys()
        positions = [
            (each.account_id, each.contract_id, each.quantity)
            for each in exposure.positions
            if each.contract_id in known
        ]
        premiums = {exposure.account_id: cover.premiums} if cover.premiums else {}
        sections.append(explain_requirement(assessment.model, positions, day, premiums))
    elif exposure.regime in FUND.values():
        working = _("The fixed contribution, for a member that joined by application")
        line = Line("required", _("Required"), cover.required, working, "Debt 59(6); VIOP 54(4)")
        sections.append(Section("requirement", _("The requirement"), [line]))
    return [*sections, explain_valuation(cover.valuation, cover.own_terms, cover.table, day)]


def explain_result_so_far(cover: Cover, basis: Basis) -> Section:
    columns = [
        ("contract", _("Contract"), Figure.CODE),
        ("quantity", _("Contracts"), Figure.COUNT),
        ("price", _("Latest price"), Figure.QUANTITY),
        ("cost", _("Opening and traded value"), Figure.QUANTITY),
        ("multiplier", _("Multiplier"), Figure.NUMBER),
        ("result", _("Result"), Figure.LIRA),
    ]
    rows = [
        (
            contract.code,
            position.quantity,
            quote and quote.value,
            position.opening_value + position.traded_value,
            contract.multiplier,
            mark.result,
        )
        for position, contract, quote, mark in marked(cover.exposure.positions, basis.prices)
        if not contract.is_option
    ]
    note = _("Result = (contracts × latest price − opening and traded value) × multiplier.")
    line = Line("pnl", _("Futures"), cover.result, _("Not yet booked"), "VIOP 41", total=True)
    table = Table("results", _("By contract"), columns, sorted(rows), note)
    return Section("pnl", _("The day's profit and loss so far"), [line], [table])


def _explain_deficit(cover: Cover) -> Section:
    title, short, valued = _("The deficit"), cover.short, cover.with_unpaid_profit
    if short is None or cover.required is None:
        return Section("deficit", title, [], [], [_("This account could not be margined.")])
    figures = {
        "required": amount(cover.required),
        "collateral": amount(valued.value),
        "share": shown(Figure.SHARE, cover.table.try_share),
        "cash": amount(valued.cash),
    }
    so_far = ""
    if cover.result:
        words = (
            _(" − %(result)s profit so far") if cover.result > 0 else _(" + %(result)s loss so far")
        )
        so_far = words % {"result": amount(abs(cover.result))}
    lines = [
        Line(
            "total_shortfall",
            _("Short in all"),
            short.total,
            _("%(required)s required − %(collateral)s collateral") % figures + so_far,
            "Debt 49(1); VIOP 50(6)",
        )
    ]
    if cover.table.try_share:
        working = _("%(share)s × %(required)s − %(cash)s cash") % figures + so_far
        article = cover.table.try_share_article
        lines.append(Line("try_shortfall", _("Short in lira"), short.lira, working, article))
        working, article = _("The larger of the two, and not below zero"), "VIOP 39(5)"
    else:
        working, article = _("Not below zero"), ""
    lines.append(Line("deficit", _("Deficit"), short.deficit, working, article, total=True))

    warnings = []
    if unpaid := cover.exposure.unpaid_profit:
        note = _(
            "A profit of %(amount)s is not yet paid. Here alone it counts as cash (VIOP 42(3))."
        )
        warnings.append(note % {"amount": amount(unpaid)})
    if cover.exposure.exempt:
        warnings.append(_("The central bank gives no margin (Debt 99)."))
    return Section("deficit", title, lines, [], warnings)
