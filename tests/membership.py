"""Applications and memberships, driven through the API."""

from datetime import date, time

from django.core.files.uploadedfile import SimpleUploadedFile

from clearing_portal.access.actors import TIMETABLE
from clearing_portal.actions import action
from clearing_portal.calendar.business_days import moment
from clearing_portal.outbox.models import OutgoingMessage
from clearing_portal.timetable.registry import STEPS
from members.applications import operations as applications
from members.applications.models import Application
from members.institutions.models import Membership

SOUND = {
    "equity": "2000000000",
    "rating": "A",
    "custody_licence": "general",
    **dict.fromkeys(["exchange_membership", "agreements", "declaration", "regulations"], "yes"),
}
ACCEPT = {"decision": "accept", "board_decision": "2026/7", "grounds": "All is in order."}


def register(market, code="N", kind="brokerage", where="viop", membership="direct"):
    about = {"code": code, "name": f"Örnek {code}", "kind": kind}
    market.do("applications/register/", about | {"market": where, "membership": membership})
    return Application.objects.get(member__code=code)


def upload_all(market, application):
    for item in application.checklist.filter(document=None):
        applications.upload(
            actor=market.actor("clerk", "operations"),
            application_id=application.pk,
            item_id=item.pk,
            name=f"{item.paper}.pdf",
            content=b"%PDF",
        )
    application.refresh_from_db()


def admit(market, **about):
    application = register(market, **about)
    upload_all(market, application)
    market.do(f"applications/{application.pk}/facts/", SOUND)
    market.do(f"applications/{application.pk}/decide/", ACCEPT)
    application.refresh_from_db()
    return application


def paper(name="scan.pdf", content=b"%PDF"):
    return SimpleUploadedFile(name, content)


def membership(code="A"):
    return Membership.objects.get(member__code=code, market="viop")


def of(code, route):
    return f"memberships/{membership(code).pk}/{route}/"


def review(market, day):
    """The morning's review alone, so that a test need not run every day of a long period."""
    market.jump_to(f"{day} 07:00")
    day = date.fromisoformat(day)
    with action(TIMETABLE):
        return STEPS["members.review"].run(day, moment(day, time(7)))


def outbox(name):
    messages = OutgoingMessage.objects.filter(name=name).order_by("pk")
    return [(each.recipient, str(each.due_on)) for each in messages]


def populate_membership(market):
    """One record of A's in each listing. Its membership collateral is called the next morning."""
    market.do(of("A", "facts"), {"equity": "1"})
    wanted = {"market": "viop", "membership": "general"}
    market.do("members/A/apply/", wanted, member="A")
    notice = {"matter": "address", "occurred_on": "2026-09-28", "details": "Örnek A has moved."}
    market.do("members/A/give-notice/", notice | {"file": paper("Örnek A.pdf")}, member="A")
    measure = {"measure": "restricted", "ground": "credit", "explanation": "-"}
    market.do(of("A", "restrict"), measure)
    market.do(of("A", "lift"), {"explanation": "-"})
    market.do(of("A", "leave"), {"explanation": "-"}, member="A")
