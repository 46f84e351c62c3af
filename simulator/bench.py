"""`make bench`: how long the demo takes to be ready, and a replay to finish, from nothing."""

import os
import platform
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from simulator import bench_pre_trade

ROOT = Path(__file__).resolve().parent.parent
SCENARIOS = [
    ROOT / "docs" / "example",
    *(ROOT.parent / "shared" / "scenarios" / name for name in ("margin-call", "real-risk-file")),
]


@contextmanager
def command(home: str, *arguments: str) -> Iterator[subprocess.Popen[str]]:
    """Run a management command on the embedded services, and stop it afterwards."""
    outside = ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DJANGO_SETTINGS_MODULE")
    environment = {name: value for name, value in os.environ.items() if name not in outside}
    with subprocess.Popen(
        [sys.executable, str(ROOT / "manage.py"), *arguments],
        env={**environment, "CLEARING_HOME": home},
        stdout=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            yield process
        finally:
            process.terminate()
            process.communicate()


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def wait_until_ready(portal: subprocess.Popen[str]) -> str:
    """What the command printed, up to the end of its welcome."""
    printed = ""
    for line in portal.stdout or []:
        printed += line
        if line.startswith("Ctrl-C"):
            return printed
    raise RuntimeError(f"The portal stopped before it was ready:\n{printed}")


def main() -> None:
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as home:
        for start in ("first", "second"):
            began = time.monotonic()
            port = free_port()
            with command(home, "demo", "--port", str(port)) as demo:
                wait_until_ready(demo)
                print(f"demo, {start} start: {time.monotonic() - began:.1f} s (target 90 s)")
                if start == "second":
                    print(bench_pre_trade.measure(port))
    for folder in filter(Path.exists, SCENARIOS):
        with tempfile.TemporaryDirectory() as home:
            began = time.monotonic()
            with command(home, "replay", str(folder), "--out", f"{home}/out") as replay:
                if replay.wait():
                    sys.exit(f"The replay of {folder} failed.")
            print(f"replay of {folder.name}: {time.monotonic() - began:.1f} s (target 30 s)")


if __name__ == "__main__":
    main()
