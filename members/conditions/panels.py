from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    BOOK_READERS,
    47,
    "lost-conditions",
    {"status": "open"},
    title=_("Membership conditions that are not met"),
    without=["status", "closed_on"],
)
