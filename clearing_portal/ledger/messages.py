from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "finding.unbalanced": _(
            "Ledger entry %(entry)s does not balance: its postings add up to %(total)s %(asset)s."
        ),
        "finding.miscounted": _(
            "Ledger entry %(entry)s declares %(legs)s postings, and has %(found)s."
        ),
        "finding.entry_missing": _("Ledger entry %(entry)s is missing, though it has postings."),
        "finding.misstated": _(
            "The balance of %(account)s is %(held)s %(asset)s, "
            "but its postings add up to %(posted)s."
        ),
    }
)
