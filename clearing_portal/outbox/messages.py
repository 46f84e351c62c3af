from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register({"outbox.confirmed": _("Confirmed that a message was sent: %(recipient)s.")})
