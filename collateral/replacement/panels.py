from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    BOOK_READERS,
    38,
    "replacements",
    {"outstanding": "true", "sort": "last_day"},
    title=_("Collateral to be replaced"),
)
