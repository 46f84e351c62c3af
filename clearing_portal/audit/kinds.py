"""The broad kind of an event, told from its name."""

from django.db import models
from django.db.models import Case, Value, When
from django.utils.translation import gettext_lazy as _


class EventKind(models.TextChoices):
    CHANGE = "change", _("Change")
    APPROVAL = "approval", _("Approval")
    REFUSAL = "refusal", _("Refusal")
    SIGN_IN = "sign_in", _("Sign-in")
    EXPORT = "export", _("Export")
    STEP = "step", _("Timetable")
    VERIFICATION = "verification", _("Verification")


# The first that matches. Any other event is a change.
PATTERNS = {
    EventKind.REFUSAL: r"^refusal$|^file\.refused$",
    EventKind.APPROVAL: r"^(approval|request)\.",
    EventKind.SIGN_IN: r"\.sign(ed)?_(in|out)|locked_out|\.code_",
    EventKind.EXPORT: r"\.(exported|downloaded)$",
    EventKind.STEP: r"^(step|timetable)\.",
    EventKind.VERIFICATION: r"^verification\.",
}
KIND = Case(
    *(When(name__regex=pattern, then=Value(kind.value)) for kind, pattern in PATTERNS.items()),
    default=Value(EventKind.CHANGE.value),
)
