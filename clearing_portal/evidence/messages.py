from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "evidence.exported": _(
            "Downloaded the evidence pack of %(member)s, %(first)s to %(last)s. "
            "Hash: %(digest).12s…"
        )
    }
)
