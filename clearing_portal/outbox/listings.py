from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import OVERSEERS
from clearing_portal.figures import Figure
from clearing_portal.outbox.models import OutgoingMessage, Recipient
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register


@register
class Outbox(Listing):
    name = "outbox"
    title = _("Outbox")
    model = OutgoingMessage
    roles = OVERSEERS
    menu = (Menu.DAY, 35)
    intro = _("What outside bodies must be told. Send it by your own channel, then confirm it.")
    empty = _("Nothing is owed to an outside body.")
    columns = (
        Column("raised_at", _("Raised"), Figure.MOMENT, filter=True),
        Column("recipient", _("To"), choices=Recipient, filter=True),
        Column("text", _("Message"), link=("outbox", "pk")),
        Column(
            "member",
            _("Member"),
            Figure.CODE,
            "member__code",
            link=("members", "member__code"),
            filter=True,
        ),
        Column("due_on", _("Due"), Figure.DATE),
        Column("confirmed", _("Confirmed"), Figure.FLAG, filter=True),
        Column("article", _("Article"), listed=False),
        Column("kind", _("Kind"), Figure.CODE, "name", listed=False),
        Column("confirmed_at", _("Confirmed at"), Figure.MOMENT, listed=False),
        Column("confirmed_by", _("Confirmed by"), Figure.CODE, listed=False),
        Column("confirmation", _("How it was sent"), listed=False),
    )

    def queryset(self) -> QuerySet[OutgoingMessage]:
        return OutgoingMessage.objects.annotate(confirmed=Q(confirmed_at__isnull=False))

    def heading(self, record: OutgoingMessage) -> str:
        return _("Message: %(recipient)s") % {"recipient": record.get_recipient_display()}
