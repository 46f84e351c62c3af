from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.notices.models import Notice
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register


@register
class Notices(Listing):
    name = "notices"
    title = _("Notices")
    model = Notice
    roles = BOOK_READERS
    menu = (Menu.DAY, 50)
    intro = _("Messages to members. Each is also sent by e-mail.")
    empty = _("No notice has been issued.")
    search = ("subject", "body")
    detail_template = "clearing_portal/notice.html"
    columns = (
        Column("issued_at", _("Issued"), Figure.MOMENT, filter=True),
        Column("member", _("Member"), Figure.CODE, "member__code", filter=True),
        Column("subject", _("Subject"), link=("notices", "pk")),
        Column("sent_at", _("E-mailed"), Figure.MOMENT),
        Column("recipients", _("To"), path="addresses", listed=False),
    )

    def more_data(self, record: Notice, user: object) -> dict[str, str]:
        return {"body": record.body}
