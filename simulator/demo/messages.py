from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register({"demo.clock_moved": _("Moved the demo's clock to %(to)s.")})
