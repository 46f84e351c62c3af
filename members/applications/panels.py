from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    BOOK_READERS,
    46,
    "applications",
    {"under_way": "true"},
    title=_("Applications under way"),
    without=["member"],
)
