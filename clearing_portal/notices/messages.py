from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "notice.no_address": _(
            "No user of %(member)s has an e-mail address, so its notices are in the portal only."
        ),
        "notice.not_sent": _("An e-mail to %(member)s failed and will be tried again: %(error)s"),
    }
)
