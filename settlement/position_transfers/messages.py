from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "technical.swept": _("Moved the positions left in %(account)s to %(portfolio)s."),
        "technical.stranded": _(
            "%(account)s holds positions, and its member has no portfolio account to take them. "
            "They are margined where they are."
        ),
    }
)
