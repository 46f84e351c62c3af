from typing import Any

from django.db.models import Model, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import EVERYONE, OVERSEERS
from clearing_portal.approvals.models import Approval
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure
from clearing_portal.letters import checks, queries
from clearing_portal.letters.approvals import LETTER
from clearing_portal.letters.comparison import compare
from clearing_portal.letters.forms import ChoiceOfRule
from clearing_portal.letters.models import GeneralLetter, LetterStatus
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register


@register
class Letters(Listing):
    name = "letters"
    title = _("General Letters")
    model = GeneralLetter
    roles = EVERYONE
    menu = (Menu.MARKET, 92)
    intro = _("Amendments to the rulebook that were made in this portal.")
    empty = _("No letter has been issued here.")
    search = ("number", "subject")
    operations = ("draft-letter",)
    detail_template = "clearing_portal/letter.html"
    columns = (
        Column("number", _("Number"), Figure.CODE, filter=True),
        Column("subject", _("Subject"), link=("letters", "pk")),
        Column("status", _("Status"), Figure.STATUS, choices=LetterStatus, filter=True),
        Column("issued_at", _("Issued"), Figure.MOMENT),
        Column("first_effect", _("First takes effect"), Figure.DATE),
    )

    def queryset(self) -> QuerySet[Any]:
        return queries.letters()

    def rows(self, user: PortalUser | None) -> QuerySet[Any]:
        rows = super().rows(user)
        return rows.exclude(issued_at=None) if user and not user.has_role(OVERSEERS) else rows

    def subjects(self, record: GeneralLetter) -> list[Model]:
        return [record, *Approval.objects.filter(kind=LETTER.key, payload__letter=record.pk)]

    def more_context(self, record: Any, user: PortalUser) -> dict[str, Any]:
        hidden = {} if user.has_role(OVERSEERS) else {"history": None}  # it tells of the drafts
        return {
            **hidden,
            "comparisons": compare(record),
            "problems": _problems(record),
            "today": clock.today(),
            "may_edit": record.status == LetterStatus.DRAFT and user.has_role(LETTER.makers),
            "choice": ChoiceOfRule(),
        }

    def more_data(self, record: Any, user: PortalUser) -> dict[str, Any]:
        return {
            "text": record.text,
            "changes": [each.as_data() for each in compare(record)],
            "problems": _problems(record),
        }


def _problems(letter: Any) -> list[str]:
    return [] if letter.issued_at or letter.discarded else checks.problems(letter, clock.today())
