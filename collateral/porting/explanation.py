"""What a porting would move, or moved. Each member sees its own account codes and no others."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from django.db.models import Q
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from clearing_portal.explanations import Section, Table
from clearing_portal.figures import Figure
from clearing_portal.ledger.models import Balance, Posting
from clearing_portal.marketdata.models import Contract
from collateral.margin.assessment import cover_of
from collateral.margin.calculation import Cover
from collateral.porting.checks import deficit_on_arrival
from collateral.porting.models import UNDER_WAY, PortedAccount, Porting
from collateral.porting.queries import accounts_in
from members.accounts.models import Account
from settlement.position_transfers.models import TransferLeg
from settlement.position_transfers.operations import everything


def explain_porting(porting: Porting, member_id: int | None) -> list[Section]:
    """The transferee sees the accounts as they stand only while it has something to decide."""
    live = porting.status in UNDER_WAY
    if not (live or porting.ported_at) and member_id == porting.transferee_id:
        return []
    items = accounts_in(porting)
    places = {item.source_id: place for place, item in enumerate(items, start=1)}
    tables = [_accounts(items, member_id)]
    if live:
        tables.append(_cover(items))
    if live or porting.ported_at:
        tables += [_positions(porting, places), _collateral(porting, places)]
    title = _("What would move now") if live else _("What moved")
    return [Section("porting", title if len(tables) > 1 else _("What was offered"), [], tables)]


def covers(accounts: Sequence[Account]) -> dict[int, Cover]:
    return {
        account.pk: cover_of(account.pk) for account in accounts if account.takes_viop_positions
    }


def _place() -> tuple[str, str, Figure]:
    return "place", _("No."), Figure.CODE


def _accounts(items: Sequence[PortedAccount], member_id: int | None) -> Table:
    def code(account: Account | None) -> str | None:
        return account.code if account and member_id in (None, account.member_id) else None

    columns = [
        _place(),
        ("source", _("From"), Figure.CODE),
        ("target", _("To"), Figure.CODE),
        ("type", _("Type"), Figure.TEXT),
        ("name", _("Name"), Figure.TEXT),
        ("investor", _("Investor"), Figure.CODE),
        ("ccp", _("CCP service"), Figure.FLAG),
    ]
    rows = [
        (
            place,
            code(item.source),
            code(item.target),
            item.source.get_type_display(),
            item.source.name,
            item.source.investor.number if item.source.investor else None,
            item.source.ccp,
        )
        for place, item in enumerate(items, start=1)
    ]
    return Table("accounts", _("Accounts"), columns, rows)


def _cover(items: Sequence[PortedAccount]) -> Table:
    found = covers([item.source for item in items])
    columns = [
        _place(),
        ("required", _("Required"), Figure.LIRA),
        ("collateral", _("Collateral"), Figure.LIRA),
        ("result", _("The day's result so far"), Figure.LIRA),
        ("deficit", _("Deficit"), Figure.LIRA),
    ]
    rows = [
        (place, cover.required, cover.valuation.value, cover.result, deficit_on_arrival(cover))
        for place, item in enumerate(items, start=1)
        if (cover := found.get(item.source_id))
    ]
    note = _(
        "On the latest prices, after the day's losses. A deficit stops the porting, unless the "
        "account that takes over has enough to cover it."
    )
    return Table("cover", _("Margin"), columns, rows, note)


def _positions(porting: Porting, places: Mapping[int, int]) -> Table:
    held: list[tuple[Any, ...]]
    if porting.ported_at:
        legs = TransferLeg.objects.filter(reference=porting.reference, account__in=places)
        held = [(leg.account_id, leg.contract_id, -leg.quantity, -leg.value) for leg in legs]
    else:
        held = [move[1:] for source in places for move in everything(source, source, date.max)]
    contracts = Contract.objects.in_bulk({row[1] for row in held})
    columns = [
        _place(),
        ("contract", _("Contract"), Figure.CODE),
        ("quantity", _("Contracts"), Figure.COUNT),
        ("value", _("Value"), Figure.QUANTITY),
    ]
    rows = sorted((places[a], contracts[c].code, size, value) for a, c, size, value in held)
    note = _(
        "A value is contracts × the last settlement price, plus the day's trades at their own "
        "prices. So the whole day's result goes with the position."
    )
    return Table("positions", _("Positions"), columns, rows, note)


def _collateral(porting: Porting, places: Mapping[int, int]) -> Table:
    ours = Q(account__in=places) | Q(account__parent__in=places)
    lines: Any = Balance.objects.filter(ours).exclude(quantity=0)
    if porting.ported_at:
        lines = Posting.objects.filter(ours, entry__reference=porting.reference)
    sign = -1 if porting.ported_at else 1
    held = lines.values_list(
        Coalesce("account__parent", "account"), "asset_id", "account__pocket", "quantity"
    )
    columns = [
        _place(),
        ("asset", _("Asset"), Figure.CODE),
        ("unpaid_profit", _("Unpaid profit"), Figure.FLAG),
        ("quantity", _("Quantity"), Figure.QUANTITY),
    ]
    rows = sorted((places[a], asset, bool(pocket), sign * size) for a, asset, pocket, size in held)
    return Table("collateral", _("Collateral"), columns, rows)
