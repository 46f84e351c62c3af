import hashlib
from pathlib import PurePath

from django.utils.translation import gettext as _

from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.documents.models import Document
from clearing_portal.refusals import Refusal

MOST_MEGABYTES = 20
ENDINGS = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".docx", ".xlsx", ".txt", ".zip")


def check_document(name: str, size: int) -> None:
    names = {"name": name, "endings": ", ".join(ENDINGS), "most": MOST_MEGABYTES}
    if PurePath(name).suffix.lower() not in ENDINGS:
        raise Refusal("document.kind", _("%(name)s is none of these: %(endings)s.") % names)
    if not size:
        raise Refusal("document.empty", _("%(name)s is empty.") % names)
    if size > MOST_MEGABYTES * 2**20:
        raise Refusal("document.size", _("%(name)s is larger than %(most)s MB.") % names)


def store(*, member_id: int, name: str, content: bytes) -> Document:
    """Put a paper on a member's file, within an action. The same paper is stored once."""
    check_document(name, len(content))
    identity = {"member_id": member_id, "name": name, "digest": hashlib.sha256(content).hexdigest()}
    if known := Document.objects.filter(**identity).first():
        return known
    document = Document.objects.create(
        **identity, size=len(content), content=content, uploaded_at=clock.now()
    )
    audit.record("document.stored", document, member_id=member_id, document=name)
    return document
