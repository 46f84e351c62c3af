"""The demo's applications, a lost condition, a restriction, and a member that is leaving."""

from datetime import date, datetime

from dateutil.relativedelta import relativedelta

from clearing_portal.approvals import operations as approvals
from clearing_portal.calendar.business_days import DAY
from clearing_portal.letters import operations as letters
from clearing_portal.markets import Market
from clearing_portal.money import LIRA
from members.applications import approvals as application_requests
from members.applications import operations as applications
from members.applications.models import Application
from members.conditions.approvals import FACTS, TIME
from members.conditions.models import ConditionCase
from members.conditions.terms import FINDINGS
from members.institutions.models import Member, Membership
from members.institutions.queries import bound_memberships
from members.membership_collateral.approvals import RESTORATION, USE
from members.membership_collateral.queries import cover_of
from members.notifications import operations as notifications
from members.notifications.models import Matter
from members.restrictions.approvals import RESTRICTION
from members.restrictions.models import Measure, RestrictionGround
from members.termination.approvals import LEAVING
from simulator.demo import cast
from simulator.demo.files import send
from simulator.demo.requests import add_viewer, as_user, by_operators

PAPER = b"A fictional document of the demo market.\n"


def open_membership(day: date) -> None:
    """On the first morning. The fee and the collateral ship unset, so a letter sets them."""
    for code in cast.MEMBERS:
        _record_facts(code, day, equity="1500000000", rating="B")
    letter = letters.draft(actor=as_user("operator2"), number="DEMO-3", subject="Joining amounts")
    for key, amount in (("admission_fee", "50000"), ("collateral", "100000")):
        letters.amend(
            actor=as_user("operator2"),
            letter_id=letter.pk,
            market=Market.VIOP,
            key=f"membership.{key}",
            effective_from=day + DAY,
            value=amount,
        )
    request = letters.submit(actor=as_user("operator2"), letter_id=letter.pk)
    approvals.approve(actor=as_user("operator"), approval_id=request.pk)
    _register("MERKEZ", "Örnek Merkez Bankası", "central_bank", Market.DEBT)
    send("members", [("TETA", "Örnek Teta Menkul A.Ş.", "brokerage", "viop", "direct")])
    add_viewer("TETA")
    send("accounts", [("TETA-P", "TETA", "viop", "portfolio")])


def recent_matters(day: date) -> None:
    """On the last day but one: something of each kind for the visitor to look at or finish."""
    waiting = _register("EPSILON", "Örnek Epsilon Yatırım A.Ş.", "brokerage", Market.VIOP)
    _upload(waiting, missing=2)
    admitted = _register("ZETA", "Örnek Zeta Bankası A.Ş.", "bank", Market.VIOP)
    _upload(admitted, missing=0)
    _record_facts("ZETA", day, equity="900000000", rating="C")
    by_operators(
        application_requests.DECISION,
        application=admitted,
        decision="accept",
        board_decision="DEMO/14",
        grounds="All conditions are met.",
    )

    leaver = Membership.objects.get(member__code="TETA")
    _record_facts("TETA", day, equity="82000000", rating="D")
    by_operators(
        TIME,
        case=ConditionCase.objects.get(membership=leaver),
        restore_by=str(day + relativedelta(months=3)),
        board_decision="DEMO/15",
    )
    by_operators(
        RESTRICTION,
        membership=leaver,
        measure=Measure.RESTRICTED,
        ground=RestrictionGround.CREDIT,
        explanation="Its equity has fallen below the least amount.",
        remedy_by=None,
    )
    by_operators(
        LEAVING,
        membership=leaver,
        explanation="We are giving up derivatives.",
        instruction="Letter 7 of its board",
    )

    visitor = Member.objects.get(code=cast.VISITORS_MEMBER)
    notifications.file(
        actor=as_user("maker"),
        member=visitor,
        matter=Matter.ADDRESS,
        occurred_on=day,
        details="The head office has moved to Örnek Caddesi 1.",
    )
    own = visitor.memberships.get(market=Market.VIOP)
    if cover_of(own, day).held:
        by_operators(USE, membership=own, amount="7500", purpose="Unpaid annual dues")


def _register(code: str, name: str, kind: str, market: str) -> Application:
    by_operators(
        application_requests.NEW_APPLICANT,
        code=code,
        name=name,
        kind=kind,
        capital_group="",
        market=market,
        membership="direct",
    )
    add_viewer(code)
    return Application.objects.get(member__code=code)


def _upload(application: Application, *, missing: int) -> None:
    items = list(application.checklist.all())
    for item in items[: len(items) - missing]:
        applications.upload(
            actor=as_user("operator"),
            application_id=application.pk,
            item_id=item.pk,
            name=f"{item.paper}.txt",
            content=PAPER,
        )


def _record_facts(code: str, day: date, *, equity: str, rating: str) -> None:
    by_operators(
        FACTS,
        member=code,
        market=Market.VIOP,
        date=str(day),
        equity=equity,
        rating=rating,
        custody_licence="general",
        findings=dict.fromkeys(map(str, FINDINGS), True),
    )


def bring_membership_collateral(at: datetime) -> None:
    """The members answer the letter, each on a written instruction."""
    for membership in bound_memberships():
        if owed := cover_of(membership, at.date()).to_restore:
            code = membership.member.code
            receipt = (f"M-{code}-{at:%y%m%d}", at, "receive", f"{code}-FREE", LIRA, owed)
            send("movements", [receipt])
            by_operators(
                RESTORATION, membership=membership, amount=str(owed), instruction="Letter 3"
            )
