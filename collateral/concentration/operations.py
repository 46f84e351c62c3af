"""The check of issuer concentration, and the warnings that follow from it."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.money import ZERO, to_kurus
from clearing_portal.notices.operations import notify
from clearing_portal.refusals import Refusal
from clearing_portal.timetable import queries as timetable
from collateral.concentration import queries
from collateral.concentration.calculation import Deposit, excess, work_back
from collateral.concentration.models import ConcentrationCheck, ConcentrationWarning, Pool
from collateral.margin.operations import day_end_basis
from collateral.valuation.basis import Basis, basis_now
from collateral.valuation.regimes import PLACES, Regime, accounts_under
from members.institutions.models import Member

CONCENTRATION_STEP = "collateral.concentration"


class Group(NamedTuple):
    """An issuer, or the issuers of one capital group."""

    name: str
    value: Decimal
    excess: Decimal
    issuers: dict[str, str]  # by asset
    to_replace: list[tuple[Deposit, Decimal]]


def check_at_day_end(day: date, at: datetime) -> dict[str, Any]:
    """A pool that has never held an issuer's paper is passed over."""
    warned = set(queries.standing_warnings().values_list("pool", flat=True))
    checks = []
    if warned or queries.ever_held().exists():
        basis = day_end_basis(at)
        for pool in Pool:
            accounts = accounts_under(Regime(pool))
            if pool in warned or queries.ever_held().filter(account__account__in=accounts).exists():
                checks.append(_check(pool, basis, on_demand=False))
    return {"pools": len(checks), "over": sum(check.over_limit for check in checks)}


def check_now(*, actor: Actor) -> list[ConcentrationCheck]:
    """It moves nothing and only warns, so one person may ask for it."""
    with action(actor) as now:
        actor.require(RISK_DESK)
        locks.take(locks.Lock.ACCOUNTS)
        if timetable.late(now, CONCENTRATION_STEP).exists():
            message = _("The check of a day end is overdue, and must run first.")
            raise Refusal("concentration.overdue", message)
        basis = basis_now()
        return [_check(pool, basis, on_demand=True) for pool in Pool]


def _check(pool: Pool, basis: Basis, *, on_demand: bool) -> ConcentrationCheck:
    place = PLACES[Regime(pool)]
    rules, key = basis.rulebook[place.market], f"{place.prefix}.issuer_limit"
    held = queries.holdings_of(pool, basis)
    groups = _groups(held, rules.number(key))
    members = Member.objects.in_bulk(
        {deposit.member_id for group in groups for deposit, _quantity in group.to_replace}
    )
    check = ConcentrationCheck.objects.create(
        pool=pool,
        at=basis.at,
        on_demand=on_demand,
        limit=rules.number(key),
        article=rules.article(key),
        total=to_kurus(held.total),
        largest=groups[0].name if groups else "",
        largest_share=round(groups[0].value / held.total, 6) if groups else None,
        over_limit=sum(bool(group.excess) for group in groups),
        groups=[_as_kept(group, held, members) for group in groups],
        unpriced=sorted(held.unpriced),
    )
    audit.record("concentration.checked", check, pool=pool, over=check.over_limit)
    _warn(check, groups, members)
    return check


def _groups(held: queries.Holdings, limit: Decimal) -> list[Group]:
    issuers: dict[str, dict[str, str]] = defaultdict(dict)
    for asset, (name, issuer) in sorted(queries.groups_of(held.values).items()):
        issuers[name][asset] = issuer
    groups, total = [], held.total
    for name, assets in issuers.items():
        value = sum((held.values[asset] for asset in assets), ZERO)
        over = excess(value, total, limit)
        to_replace = list(work_back(queries.deposits_of(assets, held), over)) if over else []
        groups.append(Group(name, value, over, assets, to_replace))
    return sorted(groups, key=lambda group: (-group.value, group.name))


def _as_kept(group: Group, held: queries.Holdings, members: dict[int, Member]) -> dict[str, Any]:
    return {
        "name": group.name,
        "value": to_kurus(group.value),
        "share": round(group.value / held.total, 6),
        "excess": group.excess,
        "assets": [
            (asset, issuer, held.quantities[asset], to_kurus(held.values[asset]))
            for asset, issuer in group.issuers.items()
        ],
        "deposits": [
            (
                deposit.at.isoformat(),
                members[deposit.member_id].code,
                deposit.asset,
                deposit.quantity,
                to_kurus(deposit.value),
                quantity,
            )
            for deposit, quantity in group.to_replace
        ],
    }


def _warn(check: ConcentrationCheck, groups: Sequence[Group], members: dict[int, Member]) -> None:
    """A member hears of each deposit once, and of nothing but its own."""
    standing = {
        (each.member_id, each.asset_id, each.entry_id): each
        for each in queries.standing_warnings().filter(pool=check.pool).order_by("pk")
    }
    fresh: dict[int, list[ConcentrationWarning]] = defaultdict(list)
    for group in groups:
        for deposit, quantity in group.to_replace:
            warning = standing.pop((deposit.member_id, deposit.asset, deposit.entry_id), None)
            if warning is None:
                warning = ConcentrationWarning.objects.create(
                    member_id=deposit.member_id,
                    pool=check.pool,
                    group=group.name,
                    asset_id=deposit.asset,
                    entry_id=deposit.entry_id,
                    quantity=quantity,
                    warned_at=check.at,
                )
                _record("concentration.warned", warning)
                fresh[deposit.member_id].append(warning)
            elif (warning.quantity, warning.group) != (quantity, group.name):
                warning.quantity, warning.group = quantity, group.name
                warning.save()
    for warning in standing.values():
        warning.ended_at = check.at
        warning.save()
        _record("concentration.ended", warning)
    about = {"pool": check.get_pool_display(), "limit": check.limit, "article": check.article}
    for member_id, warnings in fresh.items():
        context = {**about, "warnings": warnings}
        notify(members[member_id], "collateral/concentration_notice.txt", context)


def _record(name: str, warning: ConcentrationWarning) -> None:
    details = {"pool": warning.pool, "asset": warning.asset_id, "quantity": warning.quantity}
    audit.record(name, warning, member_id=warning.member_id, **details)
