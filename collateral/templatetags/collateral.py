"""Parts that other subjects' pages show of an account's collateral."""

from typing import Any

from django import template

from clearing_portal.approvals.requesting import new_reference
from clearing_portal.web.listings import LISTINGS
from collateral.calls.models import Call
from collateral.movements.approvals import MOVEMENT
from collateral.proposals.explanation import proposal_context
from collateral.proposals.queries import propose
from collateral.valuation.regimes import regime_of
from members.accounts.models import Account

register = template.Library()


@register.inclusion_tag("collateral/holdings_link.html", takes_context=True)
def collateral_link(context: template.Context, account: Account) -> dict[str, Any]:
    listing = LISTINGS["collateral"]
    shown = regime_of(account) and context["user"].has_role(listing.roles)
    return {"url": listing.url(account) if shown else ""}


@register.inclusion_tag("collateral/proposal.html", takes_context=True)
def deposit_proposal(context: template.Context, call: Call) -> dict[str, Any]:
    return proposal_context(propose(call.obligation)) | {
        "call": call,
        "reference": new_reference(),
        "may_enter": context["user"].has_role(MOVEMENT.makers),
    }
