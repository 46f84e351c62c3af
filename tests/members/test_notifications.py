import pytest

from clearing_portal.alerts.models import Alert
from members.notifications.models import Notification
from tests.market import MONDAY, TUESDAY
from tests.membership import paper

ROUTE = "members/A/give-notice/"


def notice(matter, day):
    return {"matter": matter, "occurred_on": day, "details": "=As registered"}


@pytest.mark.parametrize(
    ("matter", "day", "last", "next_day"),
    [
        ("control", MONDAY, "2026-10-13", "2026-10-14"),
        ("address", "2026-10-02", "2026-10-05", "2026-10-06"),  # over a weekend
        ("board", "2026-10-28", "2026-10-30", "2026-10-31"),  # over Republic Day
        ("general_manager", MONDAY, TUESDAY, "2026-09-30"),
    ],
)
@pytest.mark.parametrize("late", [False, True])
def test_a_notice_is_late_after_its_last_day(market, matter, day, last, next_day, late):
    market.jump_to(f"{next_day} 00:00" if late else f"{last} 23:59:59")
    filed = market.do(ROUTE, notice(matter, day), member="A")
    assert (filed["due_on"], filed["late"]) == (last, late)
    assert Alert.objects.filter(name="notification.late").exists() == late


def test_a_warning_of_inability_reaches_the_operators(market):
    for _twice in range(2):
        filed = market.do(ROUTE, notice("inability", MONDAY) | {"file": paper()}, member="A")
    assert (Notification.objects.count(), filed["document"]) == (1, "scan.pdf")
    assert Alert.objects.get(name="notification.inability").data["member"] == "A"
    assert market.do(filed["url"].removeprefix("/api/v1/") + "acknowledge/")["acknowledged"]


def test_a_notice_is_of_the_past_and_of_oneself(market):
    assert market.refusal(ROUTE, notice("board", TUESDAY), member="A")["code"].endswith("date")
    assert market.post(ROUTE, notice("board", MONDAY), member="B").status_code == 404
