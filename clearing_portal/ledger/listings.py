from django.db.models import Case, F, Q, QuerySet, When
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.ledger.models import Balance, Posting
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register

# The member's account behind a ledger account: itself, or the one that a pocket belongs to.
HOLDER = Case(
    When(~Q(account__member=None), then=Coalesce(F("account__parent__code"), F("account__code")))
)
ACCOUNT = Column(
    "account", _("Account"), Figure.CODE, "account__code", link=("accounts", "holder"), filter=True
)
ASSET = Column("asset", _("Asset"), Figure.CODE, "asset_id", filter=True)
QUANTITY = Column("quantity", _("Quantity"), Figure.QUANTITY)
MEMBER = Column("member", _("Member"), Figure.CODE, "account__member__code", filter=True)


@register
class Balances(Listing):
    name = "balances"
    title = _("Balances")
    model = Balance
    roles = BOOK_READERS
    menu = (Menu.BOOKS, 50)
    ordering = ("account__code", "asset_id")
    search = ("account__code", "asset_id")
    empty = _("Nothing is held.")
    has_detail = False
    columns = (ACCOUNT, ASSET, QUANTITY, MEMBER)

    def queryset(self) -> QuerySet[Balance]:
        return Balance.objects.exclude(quantity=0).annotate(holder=HOLDER)


@register
class Ledger(Listing):
    name = "ledger"
    actor_path = "entry__actor"
    title = _("Ledger")
    model = Posting
    roles = BOOK_READERS
    menu = (Menu.BOOKS, 60)
    intro = _("Every movement of cash and securities. The postings of one entry add up to zero.")
    search = ("account__code", "entry__reference")
    empty = _("Nothing has been booked.")
    has_detail = False
    columns = (
        Column("at", _("At"), Figure.MOMENT, "entry__at", filter=True),
        ACCOUNT,
        Column("what", _("What"), path="entry__description"),
        QUANTITY,
        ASSET,
        Column("entry", _("Entry"), Figure.CODE, "entry__reference", filter=True),
        Column("actor", _("Booked by"), Figure.CODE, "seen_actor", listed=False),
        MEMBER,
    )

    def queryset(self) -> QuerySet[Posting]:
        return Posting.objects.annotate(holder=HOLDER)
