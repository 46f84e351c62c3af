from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "obligation.paid": _(
            "%(amount)s %(asset)s counted towards what %(account)s owes; "
            "%(outstanding_amount)s remains."
        ),
        "obligation.moved": _("A deadline of %(account)s moved from %(old)s to %(new)s."),
        "obligation.met": _("%(account)s met its obligation on time with %(amount)s %(asset)s."),
    }
)
