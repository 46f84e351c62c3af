from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "file.applied": _("Loaded %(file)s. Rows stored: %(stored)s; known already: %(known)s."),
        "file.refused": _("Did not load %(file)s. Problems: %(problems)s."),
    }
)
