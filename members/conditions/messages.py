from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from members.conditions.terms import Condition

wording.register_part(
    "conditions", lambda names: "; ".join(str(Condition(name).label) for name in names)
)
wording.register(
    {
        "conditions.assessed": _("Recorded the figures of %(member)s as of %(date)s."),
        "conditions.found": _("Recorded findings on %(member)s in %(in_market)s: %(conditions)s."),
        "conditions.lost": _(
            "%(member)s no longer meets these conditions for a %(as_type)s member of "
            "%(in_market)s: %(conditions)s."
        ),
        "conditions.restored": _("%(member)s meets the conditions of %(in_market)s again."),
        "conditions.time_allowed": _(
            "%(member)s has until the end of %(date)s to meet the conditions of %(in_market)s."
        ),
        "conditions.time_over": _(
            "%(member)s did not meet the conditions of %(in_market)s in the time allowed. "
            "It may be made a direct member, restricted, or terminated."
        ),
        "conditions.made_direct": _("Made a direct member by board decision %(decision)s."),
    }
)
