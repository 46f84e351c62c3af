"""From the moves that a user asks for to a price for each code."""

from collections.abc import Collection, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from clearing_portal.figures import number
from clearing_portal.marketdata.models import Contract
from clearing_portal.money import from_model
from clearing_portal.refusals import Refusal
from collateral.parameters import queries as parameters
from collateral.valuation.basis import Basis
from collateral.what_if.calculation import following, moved

HIGHEST_PRICE = 10**9  # as for a price that is loaded


class Move(NamedTuple):
    """By a share of the price, or to a level. A group's level is its underlying's."""

    code: str
    is_group: bool
    share: Decimal | None
    level: Decimal | None


class NewPrice(NamedTuple):
    code: str
    before: Decimal | None
    after: Decimal
    how: str


def new_prices(
    moves: Sequence[Move], contract_ids: Collection[int], basis: Basis
) -> tuple[list[NewPrice], list[str]]:
    """With warnings. Only `contract_ids` follow a group, and a code's own line comes before it."""
    found: dict[str, NewPrice] = {}
    warnings: list[str] = []
    own = [move for move in moves if not move.is_group]
    for move in moves:
        if move.is_group:
            prices, left = _of_group(move, contract_ids, basis)
            found |= {each.code: each for each in prices}
            if left := [code for code in left if code not in {each.code for each in own}]:
                text = _("Not moved, for want of a price, a delta or an underlying's price: %s.")
                warnings.append(text % ", ".join(left))
    known = basis.prices([move.code for move in own]) | basis.rates
    for move in own:
        before = known[move.code].value if move.code in known else None
        found[move.code] = NewPrice(move.code, before, _target(move, before), _("As given"))
    for each in found.values():
        if each.after >= HIGHEST_PRICE:
            raise Refusal("what_if.price", _("The price of %s would be too high.") % each.code)
    return sorted(found.values(), key=lambda each: each.code), warnings


def _target(move: Move, before: Decimal | None) -> Decimal:
    if move.level is not None:
        return move.level
    if before is None or move.share is None:
        raise Refusal("what_if.no_price", _("%s has no price to move. Give a level.") % move.code)
    return moved(before, move.share)


def _of_group(
    move: Move, contract_ids: Collection[int], basis: Basis
) -> tuple[list[NewPrice], list[str]]:
    group = Contract.objects.filter(group=move.code).order_by("expiry", "code")
    contracts = list(group.filter(pk__in=contract_ids))
    futures = group.filter(kind="future", expiry__gte=basis.day).values_list("code", flat=True)
    # Where the underlying has no price of its own, the nearest future's serves.
    references = [move.code, *futures]
    known = basis.prices([*references, *(contract.code for contract in contracts)])
    underlying = next((known[code].value for code in references if code in known), None)
    share = move.share
    if share is None:
        if underlying is None:
            message = _("%s has no underlying's or future's price to measure a level from.")
            raise Refusal("what_if.no_price", message % move.code)
        share = _target(move, underlying) / underlying - 1

    prices, left = [], []
    if move.code in known and underlying:
        prices.append(NewPrice(move.code, underlying, moved(underlying, share), _("Underlying")))
    arrays = parameters.arrays([c.pk for c in contracts if c.is_option], basis.day, None)
    for contract in contracts:
        quote, array = known.get(contract.code), arrays.get(contract.pk)
        if quote and not contract.is_option:
            after, how = moved(quote.value, share), _("In step with %s") % move.code
        elif quote and array and underlying:
            delta, change = from_model(array.delta), underlying * share
            after = following(quote.value, delta, change)
            how = _("An estimate: delta %(delta)s × %(change)s, and not below zero")
            how %= {"delta": number(delta), "change": number(change, 2)}
        else:
            left.append(contract.code)
            continue
        prices.append(NewPrice(contract.code, quote.value, after, how))
    return prices, left
