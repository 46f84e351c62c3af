from collections import defaultdict
from datetime import datetime
from decimal import Decimal

from django.db.models import Max, Q, QuerySet, Sum

from clearing_portal.ledger.models import Balance, Entry, LedgerAccount, Posting
from clearing_portal.money import ZERO

Holdings = dict[str, Decimal]


def balance(account_id: int, asset: str) -> Decimal:
    found = Balance.objects.filter(account_id=account_id, asset_id=asset).first()
    return found.quantity if found else ZERO


def holdings(
    accounts: QuerySet[LedgerAccount],
    *,
    asset: str | None = None,
    at: datetime | None = None,
    last_entry_id: int | None = None,
) -> dict[int, Holdings]:
    """What the accounts hold now, or held at `at` counting entries up to `last_entry_id`."""
    wanted = Q(account__in=accounts) & (Q(asset=asset) if asset else Q())
    rows = Balance.objects.filter(wanted).values_list("account", "asset", "quantity")
    if at:
        later = Q(entry__at__gt=at)
        if last_entry_id is not None:
            later |= Q(entry__gt=last_entry_id)
        undone = Posting.objects.filter(wanted, later).values_list("account", "asset")
        # One statement, so that both halves see the same entries.
        rows = rows.union(undone.annotate(undone=-Sum("quantity")), all=True)
    totals: dict[tuple[int, str], Decimal] = defaultdict(Decimal)
    for account_id, code, quantity in rows:
        totals[account_id, code] += quantity
    held: dict[int, Holdings] = {}
    for (account_id, code), quantity in totals.items():
        if quantity:
            held.setdefault(account_id, {})[code] = quantity
    return held


def last_entry_id() -> int:
    return Entry.objects.aggregate(last=Max("pk"))["last"] or 0
