"""A real broker, worker and beat, as separate processes. Nothing runs eagerly."""

from datetime import timedelta
from urllib.parse import urlencode

import pytest
from celery import Celery
from django.conf import settings
from django.db import connection

from clearing_portal.audit.models import Event
from clearing_portal.clock.models import DemoClock
from clearing_portal.clock.queries import system_time
from clearing_portal.notices.models import Notice
from clearing_portal.services import home
from clearing_portal.services.processes import Processes
from clearing_portal.timetable.models import StepRun
from defaults.cases.models import Default
from tests.market import TUESDAY, at

pytestmark = pytest.mark.django_db(transaction=True)


def set_clock(moment):
    DemoClock.objects.update_or_create(pk=1, defaults={"offset": at(moment) - system_time()})


@pytest.fixture
def processes(market):
    market.user("viewer", "member_viewer", member="A")
    market.called()
    market.run_to(f"{TUESDAY} 14:00")
    set_clock(f"{TUESDAY} 14:00")
    environment = {"CLEARING_DEMO": "true", "TICK_SECONDS": "0.3", "EMAIL_URL": ""}
    environment["DJANGO_SETTINGS_MODULE"] = "clearing_portal.settings"
    if not settings.EMBEDDED_DATABASE:
        given = connection.settings_dict
        place = {
            key.lower(): given[key] for key in ("HOST", "PORT", "USER", "PASSWORD") if given[key]
        }
        environment["DATABASE_URL"] = f"postgresql:///{given['NAME']}?{urlencode(place)}"
    with Processes(environment) as running:
        running.start_broker()
        running.start_worker()
        yield running


def test_the_cut_off_fires_with_nobody_touching_anything(processes):
    processes.start_beat()
    processes.wait_until(Notice.objects.exclude(sent_at=None).exists, "worker")
    assert not Default.objects.exists()

    set_clock(f"{TUESDAY} 14:59:59")
    told = Notice.objects.filter(subject__startswith="Default of A").exclude(sent_at=None)
    processes.wait_until(told.exists, "worker")

    default = Default.objects.get()
    assert (default.amount, default.obligation.status) == (9000, "defaulted")
    assert default.history.get().actor == "(timetable)"
    assert default.history.get().history_date == at(f"{TUESDAY} 15:00")
    sent = "".join(path.read_text() for path in (home.private() / "mail").iterdir())
    assert "Subject: Default of A on 29 Sep 2026" in sent


def test_a_tick_delivered_many_times_and_an_hour_late_opens_one_default(processes, market):
    market.jump_to(f"{TUESDAY} 15:30")
    market.fund("A-C1", 9000)
    set_clock(f"{TUESDAY} 16:00")

    with Celery(broker=processes.broker_url, set_as_current=False) as sender:
        for name in ["timetable.tick"] * 10 + ["notices.deliver"]:
            sender.send_task(name)
    processes.wait_until(Default.objects.exists, "worker")
    processes.wait_until(Notice.objects.exclude(sent_at=None).exists, "worker")

    default = Default.objects.get()
    assert (default.amount, default.cured_at) == (9000, at(f"{TUESDAY} 15:30"))
    step = StepRun.objects.get(business_date=TUESDAY, key="viop.margin_cut_off")
    assert step.attempts == 1
    assert step.ran_at - step.due_at >= timedelta(hours=1)
    assert Event.objects.filter(name="default.opened").count() == 1
