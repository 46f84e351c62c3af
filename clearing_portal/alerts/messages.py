from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register({"alert.closed": _("Closed the exception about %(subject)s.")})
