"""Works one account's result again from the run's inputs, and shows every step."""

from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section
from clearing_portal.figures import Figure, amount, shown
from clearing_portal.ledger.models import LedgerAccount
from collateral.margin import queries
from collateral.margin.calculation import shortfall
from collateral.margin.models import MarginResult
from collateral.portfolio.explanation import explain_requirement
from collateral.portfolio.queries import risk_model
from collateral.valuation.calculation import Valuation, value_collateral, with_more_cash
from collateral.valuation.explanation import explain_valuation
from collateral.valuation.queries import margin_table
from settlement.pnl.explanation import explain_pnl
from settlement.pnl.queries import closing_positions


def explain_result(result: MarginResult) -> list[Section]:
    run, account = result.run, result.account_id
    rules = queries.rules_of(run)
    held = queries.holdings_in(run, LedgerAccount.objects.filter(pk=account)).get(account, {})
    terms, limits = queries.terms_in(run, rules, held), margin_table(rules).limits
    cover = value_collateral(with_more_cash(held, result.unpaid_profit), terms, limits)
    positions = closing_positions(run.date, account)
    model = risk_model({row[1] for row in positions}, rules, run.data_version)
    return [
        _explain_deficit(result, cover, rules.number("margin.try_share")),
        explain_requirement(model, positions, run.date),
        explain_valuation(value_collateral(held, terms, limits), terms, limits, run.date),
        explain_pnl(run.date, account),
    ]


def _explain_deficit(result: MarginResult, cover: Valuation, try_share: Decimal) -> Section:
    title = _("The deficit")
    if result.required is None:
        return Section("deficit", title, [], [], [_("This account could not be margined.")])
    short = shortfall(
        required=result.required, collateral=cover.value, cash=cover.cash, try_share=try_share
    )
    figures = {
        "required": amount(result.required),
        "collateral": amount(cover.value),
        "share": shown(Figure.SHARE, try_share),
        "cash": amount(cover.cash),
    }
    lines = [
        Line(
            "total_shortfall",
            _("Short in all"),
            short.total,
            _("%(required)s required − %(collateral)s collateral") % figures,
            "VIOP 50(6)",
        ),
        Line(
            "try_shortfall",
            _("Short in lira"),
            short.lira,
            _("%(share)s × %(required)s − %(cash)s cash") % figures,
            "VIOP 45(1)",
        ),
        Line(
            "deficit",
            _("Deficit"),
            short.deficit,
            _("The larger of the two, and not below zero"),
            "VIOP 39(5)",
            total=True,
        ),
    ]
    unpaid = _("A profit of %(amount)s is not yet paid. Here alone it counts as cash (VIOP 42(3)).")
    warnings = [unpaid % {"amount": amount(result.unpaid_profit)}] if result.unpaid_profit else []
    return Section("deficit", title, lines, [], warnings)
