from typing import Any

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Table
from clearing_portal.figures import Figure, written
from clearing_portal.money import ZERO
from collateral.movements.explanation import refusal_data
from collateral.proposals.queries import Proposal


def deposits_table(proposal: Proposal) -> Table:
    columns = [
        ("asset", _("Asset"), Figure.CODE),
        ("quantity", _("Deposit"), Figure.QUANTITY),
        ("free", _("Free"), Figure.QUANTITY),
        ("market_value", _("Market value"), Figure.LIRA),
    ]
    terms = proposal.before.terms
    rows = [
        (asset, quantity, proposal.free.get(asset, ZERO), terms[asset].market_value(quantity))
        for asset, quantity in proposal.deposits.items()
    ]
    return Table("deposits", _("Proposed deposit"), columns, rows)


def proposal_lines(proposal: Proposal) -> list[Line]:
    before = proposal.before
    rise = before.with_more(proposal.deposits).valuation.value - before.valuation.value
    return [
        Line("owed", _("Unpaid on this call and earlier ones"), proposal.owed),
        Line("least_try", _("Of which in TRY, at least"), proposal.least_lira),
        Line("rise", _("The collateral value would rise by"), rise),
        Line("try", _("TRY in the proposal"), proposal.lira, total=True),
    ]


def proposal_data(proposal: Proposal) -> dict[str, Any]:
    return {
        "account": proposal.account.code,
        "try_only": proposal.lira_only,
        **{line.key: written(Figure.LIRA, line.value) for line in proposal_lines(proposal)},
        "missing_try": written(Figure.LIRA, proposal.missing_lira),
        "deposits": deposits_table(proposal).as_data(),
        "awaiting_approval": [request.reference for request in proposal.waiting],
        "can_be_entered": proposal.can_be_entered,
        "refusal": refusal_data(proposal.refusal),
        "summary": proposal.summary,
    }


def proposal_context(proposal: Proposal) -> dict[str, Any]:
    return {
        "proposal": proposal,
        "deposits": deposits_table(proposal),
        "lines": proposal_lines(proposal),
    }
