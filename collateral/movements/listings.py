from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.approvals.models import Approval
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.movements.models import Movement, MovementAction
from members.accounts.listings import account_column
from members.institutions.listings import member_column


@register
class Movements(Listing):
    name = "movements"
    actor_path = "entry__actor"
    title = _("Movements")
    model = Movement
    roles = BOOK_READERS
    menu = (Menu.RISK, 40)
    intro = _("Deposits, withdrawals, substitutions, and what came from or went to the outside.")
    search = ("reference", "account__code", "asset_id")
    empty = _("Nothing has moved yet.")
    operations = (
        "enter-movement",
        "substitute",
        "move-collateral",
        "enter-receipt",
        "act-on-instruction",
        "substitute-on-instruction",
    )
    columns = (
        Column("booked_at", _("Booked"), Figure.MOMENT, link=("movements", "pk"), filter=True),
        Column("action", _("Action"), choices=MovementAction, filter=True),
        account_column(),
        Column(
            "source",
            _("Moved from"),
            Figure.CODE,
            "source__code",
            link=("accounts", "source__code"),
        ),
        Column("quantity", _("Quantity"), Figure.QUANTITY),
        Column("asset", _("Asset"), Figure.CODE, "asset_id"),
        Column("substitution", _("Substitution"), Figure.FLAG, filter=True),
        member_column("account__member"),
        Column("actor", _("Booked by"), Figure.CODE, "seen_actor"),
        Column("instruction", _("Written instruction"), path="written_instruction", listed=False),
        Column("id", _("Reference"), Figure.CODE, "reference", listed=False),
        Column("at", _("Instructed"), Figure.MOMENT, "instructed_at", listed=False),
    )
    related = [Related("ledger", entry="entry__reference")]

    def subjects(self, record: Movement) -> list[Model]:
        requests = Approval.objects.filter(member=record.sender, reference=record.reference)
        return [*Movement.objects.filter(entry=record.entry_id), *requests]
