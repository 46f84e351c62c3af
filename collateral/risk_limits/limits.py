"""A member's own limit and maintenance ratio (Debt 42(1); VIOP 31(13), 32(1), (3))."""

from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure, shown
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from members.institutions.announcements import announce
from members.institutions.operations import locked, require_bound


def set_limit(*, membership_id: int, limit: Decimal | None, ratio: Decimal | None) -> None:
    membership = locked(membership_id)
    require_bound(membership)
    if ratio is not None:
        least = rules_on(Market.VIOP, clock.today()).number_or_zero("intraday.maintenance_ratio")
        if membership.market != Market.VIOP:
            raise Refusal("risk_limit.ratio", _("Only VIOP has a maintenance level."))
        if ratio < least:
            message = _("A member's maintenance ratio cannot be below the market's %(least)s.")
            names = {"least": shown(Figure.SHARE, least)}
            raise Refusal("risk_limit.ratio", message % names, article="VIOP 31(13)")
    if (membership.risk_limit, membership.maintenance_ratio) == (limit, ratio):
        raise Refusal("risk_limit.same", _("This would change nothing."))
    membership.risk_limit, membership.maintenance_ratio = limit, ratio
    membership.save()
    announce(
        "risk_limit.set",
        membership,
        "memberships",
        member=membership.member,
        market=membership.market,
        limit=shown(Figure.LIRA, limit),
        ratio=shown(Figure.SHARE, ratio),
    )
