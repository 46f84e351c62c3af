from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.markets import Market
from members.institutions.models import MembershipType

wording.register_part("in_market", lambda market: str(Market(market).label))
wording.register_part("as_type", lambda kind: str(MembershipType(kind).label).lower())
wording.register(
    {
        "membership.on_instruction": _("Acted on the member's written instruction: %(paper)s"),
        "membership.type_changed": _("%(member)s is now a %(as_type)s member of %(in_market)s."),
    }
)
