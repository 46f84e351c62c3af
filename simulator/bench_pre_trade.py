"""Times the pre-trade check over HTTP on a running demo: `python -m simulator.bench_pre_trade`."""

import base64
import json
import statistics
import sys
import time
from typing import Any
from urllib.request import ProxyHandler, Request, build_opener

CHECKS, WARM_UP = 300, 20


def measure(port: int) -> str:
    opener = build_opener(ProxyHandler({}))

    def api(path: str, authorization: str, body: object = None) -> Any:
        headers = {"Authorization": authorization, "Content-Type": "application/json"}
        data = None if body is None else json.dumps(body).encode()
        request = Request(f"http://127.0.0.1:{port}/api/v1/{path}", data, headers)
        with opener.open(request, timeout=60) as answer:
            return json.load(answer)

    def login(username: str) -> str:
        return "Basic " + base64.b64encode(f"{username}:clearing-demo".encode()).decode()

    # An account with futures in several groups, an option, dollars and a bond.
    contract = api("positions/?account=ALFA-C1", login("viewer"))["results"][0]["contract"]
    order = {"account": "ALFA-C1", "instrument": contract, "side": "buy", "quantity": 1}
    key = api("api-keys/create/", login("exchange"), {"name": "Benchmark", "days": 1})["secret"]
    times = []
    for _ in range(WARM_UP + CHECKS):
        began = time.perf_counter()
        api("orders/check/", f"Bearer {key}", order)
        times.append((time.perf_counter() - began) * 1000)
    cuts = statistics.quantiles(times[WARM_UP:], n=20)
    spread = f"fastest {min(times):.0f} ms, median {cuts[9]:.0f} ms, 95% within {cuts[18]:.0f} ms"
    return f"pre-trade check: {spread} (target 50 ms)"


if __name__ == "__main__":
    print(measure(int(sys.argv[1]) if sys.argv[1:] else 8000))
