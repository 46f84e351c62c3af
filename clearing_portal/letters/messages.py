from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "letter.drafted": _("Began a draft of General Letter %(number)s."),
        "letter.reworded": _("Reworded the draft of General Letter %(number)s."),
        "letter.amended": _("Draft %(number)s now changes %(amended_rule)s from %(date)s."),
        "letter.amendment_removed": _(
            "Draft %(number)s no longer changes %(amended_rule)s from %(date)s."
        ),
        "letter.discarded": _("Discarded the draft of General Letter %(number)s."),
        "letter.issued": _("Issued General Letter %(number)s."),
        "rule.amended": _("General Letter %(number)s changes %(amended_rule)s from %(date)s."),
    }
)
