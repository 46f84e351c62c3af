from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import MEMBERS, OPERATORS
from clearing_portal.web.home import excerpt_panel
from collateral.porting.models import PortingStatus

for roles, status, title in (
    (MEMBERS, PortingStatus.OFFERED, _("Portings that await the transferee")),
    (OPERATORS, PortingStatus.ACCEPTED, _("Portings to carry out")),
    (OPERATORS, PortingStatus.UNRECONCILED, _("Portings to reconcile")),
):
    excerpt_panel(roles, 27, "portings", {"status": status}, title=title, without=["ported_at"])
