from typing import Any

from django.utils.translation import gettext as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import MEMBERS
from clearing_portal.web.home import PANELS, Panel
from clearing_portal.web.tables import excerpt
from members.accounts.codes import FREE


def free_holdings(user: PortalUser) -> dict[str, Any]:
    rows = excerpt(
        "balances",
        user,
        {"account": f"{user.member}{FREE}"},
        title=_("In the free account"),
        empty=_("The free account is empty. What you send to the clearing house arrives here."),
        without=["account"],
    )
    return {"excerpt": rows}


PANELS.append(Panel(MEMBERS, 60, free_holdings))
