from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import OVERSEERS
from clearing_portal.alerts.models import Alert
from clearing_portal.web.home import TILES, Tile, excerpt_panel

TILES.append(
    Tile(
        roles=OVERSEERS,
        rank=40,
        title=_("Open exceptions"),
        count=lambda user: Alert.objects.filter(closed_at=None).count(),
        listing="exceptions",
        query="open=true",
    )
)
excerpt_panel(
    OVERSEERS,
    40,
    "exceptions",
    {"open": "true"},
    title=_("Open exceptions"),
    without=["open", "closed_by"],
)
