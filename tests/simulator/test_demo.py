import base64
import json
import signal
from datetime import date
from urllib.request import ProxyHandler, Request, build_opener

import psutil
import pytest

from clearing_portal.alerts.models import Alert
from clearing_portal.clock.models import DemoClock
from clearing_portal.obligations.queries import unsettled
from collateral.concentration.models import ConcentrationWarning
from collateral.interest.models import Accrual
from collateral.replacement.models import ReplacementNotice
from simulator.bench import command, free_port, wait_until_ready
from simulator.demo import market
from tests.market import at


@pytest.mark.parametrize(
    ("today", "opens"),
    [
        (date(2026, 10, 11), "2026-10-09 10:15"),  # a Sunday
        (date(2026, 10, 28), "2026-10-28 10:15"),  # a half day
        (date(2027, 3, 12), "2027-03-12 10:15"),  # after a long holiday
    ],
)
def test_on_any_day_the_demo_opens_with_a_call_to_answer(db, settings, today, opens):
    settings.DEMO = True
    market.build(today, lambda progress: None, history_days=4)

    assert DemoClock.objects.get().paused_at == at(opens)
    assert unsettled().filter(account__code="ALFA-C1", status="open", kind="margin").exists()
    assert Accrual.objects.filter(account__code="ALFA-P", tax__gt=0).exists()
    assert ConcentrationWarning.objects.filter(member__code="ALFA", pool="viop_fund").exists()
    assert ReplacementNotice.objects.get().member.code == "ALFA"
    assert not Alert.objects.exists()


def test_the_demo_starts_runs_a_cut_off_stops_and_finds_its_data_again(tmp_path):
    port = free_port()

    def api(path, data=None):
        secret = base64.b64encode(b"operator:clearing-demo").decode()
        url, headers = (
            f"http://127.0.0.1:{port}/api/v1/{path}",
            {"Authorization": f"Basic {secret}"},
        )
        with build_opener(ProxyHandler({})).open(Request(url, data, headers), timeout=60) as answer:
            return json.load(answer)

    def stop(demo):
        children = psutil.Process(demo.pid).children(recursive=True)
        demo.send_signal(signal.SIGINT)
        assert demo.wait(90) == 0
        alive = psutil.wait_procs(children, timeout=10)[1]
        assert not [child for child in alive if child.status() != psutil.STATUS_ZOMBIE]
        assert not (tmp_path / "postgresql" / "postmaster.pid").exists()

    with command(str(tmp_path), "demo", "--port", str(port)) as demo:
        assert "auditor" in wait_until_ready(demo)
        for _cut_off in range(2):
            api("demo/advance-clock/", b"")
        now = api("")["now"]
        stop(demo)

    with command(str(tmp_path), "demo", "--port", str(port)) as demo:
        assert "Found the demo market" in wait_until_ready(demo)
        assert api("")["now"] >= now
        assert api("defaults/?account=ALFA-C1&status=in_default")["results"]
        stop(demo)
