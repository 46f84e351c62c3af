"""Use, restoration and return of membership collateral (Debt 43; VIOP 43)."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any
from uuid import uuid4

from django.utils.translation import gettext as _

from clearing_portal import figures
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.clock import queries as clock
from clearing_portal.ledger import operations as ledger
from clearing_portal.ledger.models import LedgerAccount, Posting
from clearing_portal.ledger.queries import balance, holdings
from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations import operations as obligations
from clearing_portal.obligations.models import Obligation, ObligationKind
from clearing_portal.obligations.queries import overdue
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from members.accounts.models import Account
from members.accounts.queries import free_account
from members.institutions.announcements import announce
from members.institutions.models import Membership, MembershipStatus
from members.institutions.open_items import BEFORE_LEAVING, open_items
from members.institutions.operations import locked
from members.institutions.periods import last_day
from members.institutions.queries import bound_memberships, cite
from members.membership_collateral import payments
from members.membership_collateral.queries import cover_of, restorations

DUE_RULE = "hours.eft_closes"


def use(*, membership_id: int, amount: Decimal, purpose: str) -> None:
    """Take dues, fees or commissions that the member did not pay in time."""
    membership = locked(membership_id)
    if membership.status == MembershipStatus.ADMITTED:
        raise Refusal("membership.status", _("This membership has not begun."))
    cover = cover_of(membership, clock.today())
    payments.require_lira(cover.account, amount)
    _post("membership_collateral_used", cover.account.pk, payments.fees_account(), amount)
    _tell("membership_collateral.used", membership, amount=amount, purpose=purpose)
    ask_for_shortfall(membership)


def ask_for_shortfall(membership: Membership) -> None:
    """After a use, or a rise in the amount. If less is now needed, less is owed."""
    now = clock.now()
    cover = cover_of(membership, now.date())
    short = max(cover.required - cover.held, ZERO) - cover.to_restore
    if short < 0:
        _count(cover.account, -short, "released")
    elif short:
        rules = rules_on(membership.market, now.date())
        due_on = last_day(rules.day, rules, "membership.restoration_business_days")
        obligation = Obligation(
            account_id=cover.account.pk,
            market=membership.market,
            kind=ObligationKind.MEMBERSHIP_COLLATERAL,
            asset_id=LIRA,
            amount=short,
            business_date=rules.day,
            issued_at=now,
            due_at=rules_on(membership.market, due_on).hour(DUE_RULE),
            due_rule=DUE_RULE,
        )
        obligations.issue([obligation])
        due = f"{obligation.due_at:%Y-%m-%d %H:%M}"
        _tell("membership_collateral.to_restore", membership, amount=short, due=due)


def restore(*, membership_id: int, amount: Decimal) -> Membership:
    membership = locked(membership_id)
    cover = cover_of(membership, clock.today())
    if amount > cover.to_restore:
        message = _("Only %(amount)s is to be restored.")
        owed = {"amount": figures.amount(cover.to_restore)}
        raise Refusal("membership_collateral.too_much", message % owed)
    free = payments.require_free_lira(membership.member, amount)
    _post("membership_collateral", free.pk, cover.account.pk, amount)
    _count(cover.account, amount, "deposit")
    _tell("membership_collateral.restored", membership, amount=amount)
    return membership


def give_back(membership_id: int) -> None:
    """All of it once an ended membership owes nothing; before that, only what is above the rule."""
    membership = locked(membership_id)
    article = cite(membership.market, "43(2)", "43(3)")
    cover = cover_of(membership, clock.today())
    amount = cover.held - cover.required
    if amount <= 0 or membership.status == MembershipStatus.ADMITTED:
        message = _("There is nothing to return.")
        raise Refusal("membership_collateral.nothing", message, article=article)
    ended = membership.status == MembershipStatus.TERMINATED
    if ended and (items := open_items(BEFORE_LEAVING, membership)):
        message = _("Its obligations must be closed first. %(items)s") % {"items": " ".join(items)}
        raise Refusal("membership.open_items", message, article=article)
    payments.require_business_day()
    free = free_account(membership.member)
    _post("membership_collateral_returned", cover.account.pk, free.pk, amount)
    _tell("membership_collateral.returned", membership, amount=amount)


def review_membership_collateral(day: date, at: datetime) -> Decimal:
    """What was not restored in time is taken from the free account, each day until it is in."""
    obligations.mark_defaulted(list(overdue(at).filter(kind=ObligationKind.MEMBERSHIP_COLLATERAL)))
    collected = ZERO
    for membership in bound_memberships():
        account = cover_of(membership, day).account
        # A step that runs late leaves alone what was moved under a later day's rules.
        if not Posting.objects.filter(account=account.pk, entry__at__date__gt=day).exists():
            ask_for_shortfall(membership)
        late = sum((o.outstanding for o in restorations(account).filter(due_at__lte=at)), ZERO)
        if late:
            collected += _collect(membership, account, late, at)
    return collected


def _collect(membership: Membership, account: Account, late: Decimal, at: datetime) -> Decimal:
    free = free_account(membership.member).pk
    # A step that runs late takes only what was there at its own time, and still is.
    then = holdings(LedgerAccount.objects.filter(pk=free), asset=LIRA, at=at).get(free, {})
    taken = min(late, then.get(LIRA, ZERO), balance(free, LIRA))
    if taken:
        _post("membership_collateral", free, account.pk, taken)
        _count(account, taken, "collected")
        _tell("membership_collateral.collected", membership, amount=taken)
    if taken < late:
        details = {"account": account.code, "amount": late - taken}
        raise_alerts("membership_collateral.unpaid", at.date(), {account.code: details})
    return taken


def _count(account: Account, amount: Decimal, means: str) -> None:
    for obligation in restorations(account):
        if part := min(amount, obligation.outstanding):
            obligations.pay(obligation, amount=part, at=clock.now(), means=means)
            amount -= part


def _post(kind: str, source_id: int, target_id: int, amount: Decimal) -> None:
    legs = ledger.transfer(source_id, target_id, LIRA, amount)
    reference = f"membership-collateral:{uuid4().hex[:16]}"
    ledger.post(reference=reference, kind=kind, at=clock.now(), legs=legs)


def _tell(name: str, membership: Membership, **data: Any) -> None:
    member, market = membership.member, membership.market
    announce(name, membership, "memberships", member=member, market=market, **data)
