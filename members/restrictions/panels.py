from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    BOOK_READERS,
    36,
    "restrictions",
    {"in_force": "true"},
    title=_("Restrictions in force"),
    without=["ended_at"],
)
