from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.documents.models import Document
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, register


@register
class Documents(Listing):
    name = "documents"
    title = _("Documents")
    model = Document
    roles = BOOK_READERS
    actor_path = "actor"
    search = ("name",)
    empty = _("No document has been uploaded.")
    detail_template = "clearing_portal/document.html"
    columns = (
        Column("name", _("Document"), link=("documents", "pk")),
        Column(
            "member",
            _("Member"),
            Figure.CODE,
            "member__code",
            link=("members", "member__code"),
            filter=True,
        ),
        Column("uploaded_at", _("Uploaded"), Figure.MOMENT, filter=True),
        Column("actor", _("By"), Figure.CODE, "seen_actor"),
        Column("size", _("Bytes"), Figure.COUNT),
        Column("sha256", _("SHA-256"), Figure.CODE, "digest", listed=False),
    )
