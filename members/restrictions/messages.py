from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from members.restrictions.models import RestrictionGround

wording.register_part("restriction_ground", lambda ground: str(RestrictionGround(ground).label))
wording.register(
    {
        "restriction.restricted": _(
            "%(member)s is restricted in %(in_market)s. The last day to put things right: "
            "%(date)s. %(restriction_ground)s: %(explanation)s"
        ),
        "restriction.suspended": _(
            "%(member)s is suspended in %(in_market)s. The last day to put things right: "
            "%(date)s. %(restriction_ground)s: %(explanation)s"
        ),
        "restriction.lifted": _(
            "The restriction on %(member)s in %(in_market)s is lifted. %(explanation)s"
        ),
        "restriction.time_over": _(
            "%(member)s is still restricted in %(in_market)s after the time that it was given. "
            "The board may end its membership."
        ),
        "restriction.traded": _(
            "%(member)s traded in VIOP although its membership is not active. The trades stand."
        ),
    }
)
