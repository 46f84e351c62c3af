"""An institution's failure is reported, and its clients may be taken over (Debt 12, VIOP 12)."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from simple_history.utils import bulk_update_with_history

from clearing_portal import locks
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.documents.models import Document
from clearing_portal.markets import Market
from clearing_portal.notices.operations import notify
from clearing_portal.outbox.models import Recipient
from clearing_portal.outbox.operations import owe
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from members.accounts.models import CLIENT_TYPES, Account
from members.trading_institutions.models import Breach, BreachStatus, TradingInstitution
from members.trading_institutions.operations import check_not_ended

ARTICLES = "Debt 12(4), VIOP 12(4)"
TOLD: dict[str, tuple[Recipient, ...]] = {
    Market.DEBT: (Recipient.REGULATOR, Recipient.AUTHORITY),
    Market.VIOP: (Recipient.REGULATOR, Recipient.EXCHANGE, Recipient.AUTHORITY),
}


def report_breach(
    institution: TradingInstitution, *, failure: str, measures: str, evidence: Document
) -> Breach:
    check_not_ended(institution)
    breach = Breach.objects.create(
        institution=institution,
        failure=failure,
        measures=measures,
        evidence=evidence,
        reported_at=clock.now(),
    )
    names = _record("breach.reported", breach)
    raise_alerts("breach.reported", clock.today(), {f"{institution.member} {breach.pk}": names})
    return breach


def request_take_over(breach: Breach, grounds: str) -> None:
    if breach.status not in (BreachStatus.REPORTED, BreachStatus.REFUSED):
        raise Refusal("breach.status", _("A take-over has already been asked for."))
    _clients(breach.institution)
    breach.status, breach.grounds = BreachStatus.REQUESTED, grounds
    breach.answer, breach.decided_at = "", None
    breach.save()
    _record("breach.requested", breach)


def take_over(breach: Breach, answer: str) -> None:
    """The accounts become the member's own clients' as they are, at the clearing house's prices."""
    _decide(breach, BreachStatus.TAKEN_OVER, answer)
    institution = breach.institution
    accounts = list(_clients(institution))
    for account in accounts:
        account.institution = None
    bulk_update_with_history(accounts, Account, ["institution"], batch_size=2000)
    audit.record_all(
        audit.event(
            "account.taken_over",
            account,
            member_id=account.member_id,
            account=account.code,
            code=institution.code,
        )
        for account in accounts
    )
    rules = rules_on(institution.market, clock.today())
    due_on = rules.day
    for _day in range(rules.count("institutions.take_over_notice_days")):
        due_on = rules.calendar.next_business_day(due_on)
    owe(
        TOLD[institution.market],
        "breach.told",
        member_id=institution.member_id,
        article=rules.article("institutions.take_over_notice_days"),
        due_on=due_on,
        member=institution.member.name,
        institution=institution.name,
        accounts=len(accounts),
        grounds=breach.grounds,
    )
    _record("breach.taken_over", breach)


def refuse_take_over(breach: Breach, answer: str) -> None:
    _decide(breach, BreachStatus.REFUSED, answer)
    _record("breach.refused", breach)


def _decide(breach: Breach, status: BreachStatus, answer: str) -> None:
    locks.take(locks.Lock.ACCOUNTS)
    breach.refresh_from_db()
    if breach.status != BreachStatus.REQUESTED:
        message = _("No request for a take-over awaits a decision.")
        raise Refusal("breach.status", message, article=ARTICLES)
    breach.status, breach.answer, breach.decided_at = status, answer, clock.now()
    breach.save()
    notify(breach.institution.member, "members/take_over_notice.txt", {"breach": breach})


def _clients(institution: TradingInstitution) -> QuerySet[Account]:
    accounts = institution.accounts.filter(type__in=CLIENT_TYPES, closed_at=None)
    if not accounts.exists():
        message = _("%(code)s has no open client account.") % {"code": institution.code}
        raise Refusal("breach.no_clients", message, article=ARTICLES)
    return accounts


def _record(event: str, breach: Breach) -> dict[str, str]:
    institution = breach.institution
    names = {"member": institution.member.code, "code": institution.code}
    audit.record(event, breach, member_id=institution.member_id, **names)
    return names
