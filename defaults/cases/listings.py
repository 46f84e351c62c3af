from django.db.models import Case, Model, QuerySet, Value, When
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.obligations.models import ObligationKind
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.calls.listings import Calls
from defaults.cases.models import Default, DefaultStatus
from members.accounts.listings import account_column
from members.institutions.listings import Members, member_column


@register
class Defaults(Listing):
    name = "defaults"
    title = _("Defaults")
    model = Default
    roles = BOOK_READERS
    menu = (Menu.RISK, 20)
    intro = _("Obligations that missed their deadline. Paying what is still owed cures a default.")
    search = ("obligation__account__code",)
    empty = _("There has been no default.")
    columns = (
        Column("date", _("Date"), Figure.DATE, filter=True),
        account_column("obligation__account"),
        Column("kind", _("Kind"), path="obligation__kind", choices=ObligationKind),
        Column("asset", _("Asset"), Figure.CODE, "obligation__asset_id"),
        Column("amount", _("Unpaid at the deadline"), Figure.QUANTITY, link=("defaults", "pk")),
        Column("cured_at", _("Cured"), Figure.MOMENT),
        Column("status", _("Status"), Figure.STATUS, choices=DefaultStatus, filter=True),
        Column(
            "outstanding",
            _("Still owed"),
            Figure.QUANTITY,
            "obligation__outstanding",
            link=("calls", "obligation_id"),
        ),
        Column("due", _("Deadline"), Figure.MOMENT, "obligation__due_at", listed=False),
        member_column("obligation__account__member"),
    )

    def queryset(self) -> QuerySet[Default]:
        status = Case(
            When(cured_at=None, then=Value(DefaultStatus.IN_DEFAULT)),
            default=Value(DefaultStatus.CURED),
        )
        return Default.objects.annotate(status=status)

    def heading(self, record: Default) -> str:
        return _("Default of %(account)s") % {"account": record.obligation.account}

    def subjects(self, record: Default) -> list[Model]:
        return [record, *Calls().subjects(record.obligation.call)]


Members.related += [Related("defaults", rank=70, member="code")]
