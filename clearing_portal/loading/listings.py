from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import OVERSEERS
from clearing_portal.figures import Figure
from clearing_portal.loading.models import Load, LoadStatus
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register


@register
class Files(Listing):
    name = "files"
    title = _("Files")
    model = Load
    roles = OVERSEERS
    menu = (Menu.DAY, 40)
    empty = _("No file has been loaded. Begin with members, then accounts and contracts.")
    search = ("name",)
    operations = ("load-file",)
    detail_template = "clearing_portal/load.html"
    columns = (
        Column("name", _("File"), link=("files", "pk")),
        Column("kind", _("Kind"), Figure.CODE, filter=True),
        Column("status", _("Status"), Figure.STATUS, choices=LoadStatus, filter=True),
        Column("stored", _("Rows stored"), Figure.COUNT),
        Column("known", _("Known already"), Figure.COUNT),
        Column("at", _("At"), Figure.MOMENT, filter=True),
        Column("actor", _("By")),
        Column("digest", _("SHA-256"), Figure.CODE, listed=False),
    )

    def more_data(self, record: Load, user: PortalUser) -> dict[str, Any]:
        return {"problems": record.problems, "warnings": record.warnings}
