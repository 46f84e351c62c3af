"""Who would be called, and for how much, if a General Letter were in force today."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure, amount, shown
from clearing_portal.ledger import queries as ledger
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.letters.effects import Effect, Stage
from clearing_portal.money import LIRA, ZERO
from clearing_portal.rulebook.rules import Rules
from collateral.margin.calculation import Exposure
from collateral.margin.exposures import set_requirements
from collateral.valuation.basis import basis_now
from collateral.valuation.regimes import Regime, accounts_under
from collateral.what_if.bases import ComingDayEnd
from collateral.what_if.projection import Projection, book_of, project
from members.accounts.models import Account, AccountType
from members.institutions.models import Member
from members.institutions.queries import bound_memberships


class Standing(NamedTuple):
    """An account under one rulebook."""

    member_id: int
    kind: str
    required: Decimal | None
    collateral: Decimal
    call: Decimal


class Change(NamedTuple):
    account: str
    old: Standing
    new: Standing

    @property
    def rise(self) -> Decimal:
        return self.new.call - self.old.call


def effects_on_the_book(stages: Sequence[Stage]) -> list[Effect]:
    basis = ComingDayEnd.after(basis_now())
    book = book_of(accounts_under(*Regime), basis)
    members = dict(Member.objects.values_list("pk", "code"))
    effects = []
    for day, *rulebooks in stages:
        old, new = (_project(book, basis.under(rulebook)) for rulebook in rulebooks)
        without, with_letter = _standings(old), _standings(new)
        changes = [Change(code, without[code], with_letter[code]) for code in without]
        effects.append(_effect(day, changes, members, _limits(old, new, members)))
    return effects


def _project(book: Sequence[Exposure], basis: ComingDayEnd) -> Projection:
    required = set_requirements(accounts_under(*Regime), basis)
    return project(
        [replace(each, set_requirement=required.get(each.account_id, ZERO)) for each in book], basis
    )


def _standings(projection: Projection) -> dict[str, Standing]:
    kinds = {regime.value: str(regime.label) for regime in Regime}
    return {
        cover.exposure.code: Standing(
            cover.exposure.member_id,
            kinds[cover.exposure.regime],
            cover.required,
            cover.valuation.value,
            max(cover.deficit or ZERO, -cover.valuation.cash),
        )
        for cover in projection.covers.values()
    } | _membership_collateral(projection.basis.rulebook)


def _membership_collateral(rulebook: Mapping[str, Rules]) -> dict[str, Standing]:
    """It is lira alone, against one amount for each market (Debt 43; VIOP 43)."""
    bound = set(bound_memberships().values_list("member", "market"))
    accounts = Account.objects.filter(type=AccountType.MEMBERSHIP)
    held = ledger.holdings(LedgerAccount.objects.filter(account__in=accounts), asset=LIRA)
    kind, standings = str(AccountType.MEMBERSHIP.label), {}
    for pk, code, member, market in accounts.values_list("pk", "code", "member", "market"):
        if (member, market) in bound:
            required = rulebook[market].number_or_zero("membership.collateral")
            cash = held.get(pk, {}).get(LIRA, ZERO)
            standings[code] = Standing(member, kind, required, cash, max(required - cash, ZERO))
    return standings


def _effect(
    day: date, changes: Sequence[Change], members: Mapping[int, str], limits: Table
) -> Effect:
    by_member: dict[str, list[Change]] = defaultdict(list)
    for change in changes:
        by_member[members[change.new.member_id]].append(change)
    old, new = _calls(changes)
    lines = [
        Line("without", _("Calls without the letter"), old, _("Unpaid earlier calls included")),
        Line("with", _("Calls with the letter"), new),
        Line("change", _("Change"), new - old, total=True),
    ]
    warnings = []
    if unmargined := sorted(each.account for each in changes if each.new.required is None):
        text = _("These cannot be margined, so only their negative cash counts: %s.")
        warnings.append(text % ", ".join(unmargined))
    tables = [_members(by_member), _accounts(changes, members), limits]
    title = _("From %s") % shown(Figure.DATE, day)
    section = Section(f"from-{day}", title, lines, tables, warnings)
    return Effect(day, _summary(day, by_member), section)


def _calls(changes: Sequence[Change]) -> tuple[Decimal, Decimal]:
    return _sum(each.old.call for each in changes), _sum(each.new.call for each in changes)


def _sum(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, ZERO)


def _summary(day: date, by_member: Mapping[str, Sequence[Change]]) -> str:
    """Calls are per account, so a fall in one does not hide a rise in another."""
    rises = [_sum(max(each.rise, ZERO) for each in its) for its in by_member.values()]
    fall = _sum(max(-each.rise, ZERO) for its in by_member.values() for each in its)
    names = {
        "day": shown(Figure.DATE, day),
        "members": sum(map(bool, rises)),
        "rise": amount(_sum(rises)),
        "fall": amount(fall),
    }
    if not any(rises):
        text = _("From %(day)s, on today's book, nobody would be called for more.")
    elif names["members"] == 1:
        text = _("From %(day)s, on today's book, one member would be called for %(rise)s more.")
    else:
        text = _(
            "From %(day)s, on today's book, %(members)s members would be called for %(rise)s more."
        )
    if fall:
        text += " " + _("Some calls would fall, by %(fall)s in all.")
    return text % names


def _call_columns() -> list[tuple[str, str, Figure]]:
    return [
        ("call_without", _("Call without"), Figure.LIRA),
        ("call_with", _("Call with"), Figure.LIRA),
        ("change", _("Change"), Figure.LIRA),
    ]


def _members(by_member: Mapping[str, Sequence[Change]]) -> Table:
    columns = [
        ("member", _("Member"), Figure.CODE),
        ("newly_called", _("Accounts newly called"), Figure.COUNT),
        *_call_columns(),
    ]
    rows = []
    for member, changes in by_member.items():
        if any(each.rise for each in changes):
            old, new = _calls(changes)
            newly = sum(bool(each.new.call and not each.old.call) for each in changes)
            rows.append((member, newly, old, new, new - old))
    return Table("members", _("By member"), columns, sorted(rows, key=lambda r: (-r[-1], r[0])))


def _accounts(changes: Sequence[Change], members: Mapping[int, str]) -> Table:
    columns = [
        ("account", _("Account"), Figure.CODE),
        ("member", _("Member"), Figure.CODE),
        *_call_columns(),
        ("required_without", _("Required without"), Figure.LIRA),
        ("required_with", _("Required with"), Figure.LIRA),
        ("collateral_without", _("Collateral without"), Figure.LIRA),
        ("collateral_with", _("Collateral with"), Figure.LIRA),
        ("kind", _("Kind"), Figure.CODE),
    ]
    rows = [
        (
            *(account, members[new.member_id], old.call, new.call, new.call - old.call),
            *(old.required, new.required, old.collateral, new.collateral, new.kind),
        )
        for account, old, new in sorted(changes, key=lambda each: (-each.rise, each.account))
        if old != new
    ]
    note = _("Every account whose requirement, collateral or call changes, the largest rise first.")
    return Table("accounts", _("By account"), columns, rows, note)


def _limits(old: Projection, new: Projection, members: Mapping[int, str]) -> Table:
    columns = [
        ("member", _("Member"), Figure.CODE),
        ("limit", _("Risk limit"), Figure.LIRA),
        ("required", _("Required with"), Figure.LIRA),
        ("additional_without", _("Additional margin without"), Figure.LIRA),
        ("additional_with", _("Additional margin with"), Figure.LIRA),
        ("over_block_line_without", _("Over the blocking line without"), Figure.FLAG),
        ("over_block_line_with", _("Over the blocking line with"), Figure.FLAG),
    ]
    rows = []
    for member, use in new.uses.items():
        margins = old.additional[member], new.additional[member]
        lines = bool(old.over_block_line(member)), bool(new.over_block_line(member))
        if margins[0] != margins[1] or lines[0] != lines[1]:
            rows.append((members[member], use.limit, use.required, *margins, *lines))
    return Table("risk_limits", _("Risk limits"), columns, sorted(rows))
