from typing import Any

from django.utils.translation import gettext as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import MEMBERS
from clearing_portal.web.home import PANELS, Panel
from clearing_portal.web.tables import excerpt
from collateral.margin.queries import latest_run_date


def latest_margin(user: PortalUser) -> dict[str, Any]:
    day = latest_run_date()
    wanted = {"date_from": day.isoformat(), "sort": "-deficit"} if day else {}
    return {"excerpt": excerpt("margin", user, wanted, title=_("Accounts at the last day end"))}


PANELS.append(Panel(MEMBERS, 50, latest_margin))
