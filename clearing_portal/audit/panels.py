from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import Role
from clearing_portal.web.home import excerpt_panel

excerpt_panel(frozenset({Role.AUDITOR}), 5, "history", {}, title=_("Latest history"))
