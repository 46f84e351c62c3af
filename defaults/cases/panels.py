from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import OVERSEERS
from clearing_portal.web.home import TILES, Tile, excerpt_panel
from defaults.cases.models import Default

TILES.append(
    Tile(
        roles=OVERSEERS,
        rank=20,
        title=_("Defaults not cured"),
        count=lambda user: Default.objects.filter(cured_at=None).count(),
        listing="defaults",
        query="status=in_default",
        tone="danger",
    )
)
excerpt_panel(
    OVERSEERS,
    20,
    "defaults",
    {"status": "in_default"},
    title=_("Defaults not cured"),
    without=["cured_at"],
)
