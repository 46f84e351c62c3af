from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from clearing_portal import bulk, wording
from clearing_portal.ledger.models import Entry, LedgerAccount, Overdraft, Posting
from clearing_portal.money import decimal_places
from clearing_portal.refusals import Refusal


class Leg(NamedTuple):
    account_id: int
    asset: str
    quantity: Decimal


def transfer(source_id: int, target_id: int, asset: str, quantity: Decimal) -> list[Leg]:
    return [Leg(source_id, asset, -quantity), Leg(target_id, asset, quantity)]


@transaction.atomic
def post(
    *, reference: str, kind: str, at: datetime, legs: Iterable[Leg], takes_losses: bool = False
) -> Entry | None:
    """Book an entry, once for each reference. With nothing to move there is no entry."""
    wording.ensure_known(f"entry.{kind}", {})
    totals: dict[tuple[int, str], Decimal] = defaultdict(Decimal)
    for leg in legs:
        totals[leg.account_id, leg.asset] += leg.quantity
    net = sorted(Leg(*key, quantity) for key, quantity in totals.items() if quantity)
    if any(decimal_places(leg.quantity) > 6 for leg in net):
        raise ValueError(f"entry {reference} would be rounded by the ledger")
    if booked := Entry.objects.filter(reference=reference).first():
        if sorted(booked.postings.values_list("account_id", "asset_id", "quantity")) != net:
            raise Refusal(
                "ledger.reference",
                _("The reference %(reference)s was already used for another entry.")
                % {"reference": reference},
            )
        return booked
    if not net:
        return None
    entry = Entry.objects.create(
        reference=reference, kind=kind, at=at, legs=len(net), takes_losses=takes_losses
    )
    columns = ["entry_id", "account_id", "asset_id", "quantity"]
    bulk.copy_into(Posting, columns, ((entry.pk, *leg) for leg in net))
    return entry


def house_account(name: str, *, overdraft: Overdraft = Overdraft.NONE) -> LedgerAccount:
    """One of the clearing house's own accounts. No member's code has a colon."""
    code = f"CCP:{name}"
    return LedgerAccount.objects.get_or_create(code=code, defaults={"overdraft": overdraft})[0]


def outside() -> LedgerAccount:
    """The other side of everything that enters or leaves the clearing house."""
    return house_account("OUTSIDE", overdraft=Overdraft.ANY)


def pockets(parent_ids: Collection[int], pocket: str) -> dict[int, int]:
    """For each account, the pocket that holds assets apart for one purpose. Opened on first use."""
    existing = LedgerAccount.objects.filter(parent__in=parent_ids, pocket=pocket)
    parents = LedgerAccount.objects.filter(pk__in=parent_ids).exclude(pockets__pocket=pocket)
    LedgerAccount.objects.bulk_create(
        LedgerAccount(
            code=f"{parent.code}::{pocket.upper()}",
            member_id=parent.member_id,
            parent=parent,
            pocket=pocket,
        )
        for parent in parents
    )
    return dict(existing.values_list("parent_id", "pk"))
