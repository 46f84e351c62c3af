from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from members.termination.models import TerminationGround

wording.register_part("termination_ground", lambda ground: str(TerminationGround(ground).label))
wording.register(
    {
        "termination.closing": _(
            "%(member)s has asked to leave %(in_market)s. By the end of %(date)s it must close its "
            "positions and obligations, and say so in the portal."
        ),
        "termination.before_board": _(
            "The end of the membership of %(member)s in %(in_market)s goes before the board. "
            "%(termination_ground)s."
        ),
        "termination.opinion_wanted": _(
            "Your opinion is asked on ending the membership of %(member)s in %(in_market)s."
        ),
        "termination.terminated": _(
            "The membership of %(member)s in %(in_market)s has ended. Its obligations from "
            "earlier business stand."
        ),
        "termination.declined": _("The board has not ended the membership in %(in_market)s."),
        "termination.withdrawn": _("The request to leave %(in_market)s is withdrawn."),
        "termination.lapsed": _(
            "The request to leave %(in_market)s lapsed after %(date)s. It can be made again once "
            "all positions and obligations are closed."
        ),
    }
)
