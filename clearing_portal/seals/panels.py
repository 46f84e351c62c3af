from typing import Any

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import Role
from clearing_portal.seals.models import Seal, Verification
from clearing_portal.web.home import PANELS, Panel


def workbench(user: PortalUser) -> dict[str, Any]:
    return {"seal": Seal.objects.last(), "verification": Verification.objects.last()}


PANELS.append(Panel(frozenset({Role.AUDITOR}), 4, workbench, "clearing_portal/workbench.html"))
