from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "entry.porting": _("Porting"),
        "porting.offered": _("Began porting %(number)s for %(member)s."),
        "porting.accepted": _("Accepted porting %(number)s for %(member)s."),
        "porting.ported": _("Carried out porting %(number)s, and told %(member)s."),
        "porting.reconciled": _("Reconciled porting %(number)s, and told %(member)s."),
        "porting.refused": _("Refused porting %(number)s, and told %(member)s."),
        "porting.withdrawn": _("Withdrew porting %(number)s for %(member)s."),
        "porting.declined": _("Declined porting %(number)s for %(member)s."),
        "porting.left": _("All that %(account)s had left it by porting %(number)s."),
        "porting.arrived": _("Porting %(number)s arrived in %(account)s."),
    }
)
