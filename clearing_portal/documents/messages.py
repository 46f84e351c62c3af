from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "document.stored": _("Uploaded %(document)s."),
        "document.downloaded": _("Downloaded %(document)s."),
    }
)
