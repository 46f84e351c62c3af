from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    BOOK_READERS,
    39,
    "concentration-warnings",
    {"stands": "true"},
    title=_("Deposits over an issuer's limit"),
    without=["ended_at"],
)
