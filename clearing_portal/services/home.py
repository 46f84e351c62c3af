"""The folder that holds the embedded services' data. Settings import this, so it needs none."""

import fcntl
import functools
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class AlreadyRunning(Exception):
    pass


def path() -> Path:
    default = Path(__file__).resolve().parents[2] / ".clearing"
    return Path(os.environ.get("CLEARING_HOME") or default).expanduser().resolve()


def private() -> Path:
    """A folder for the owner alone. Under root, PostgreSQL's user must pass through the home."""
    path().mkdir(parents=True, exist_ok=True)
    folder = path() / "private"
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder


@functools.cache
def secret_key() -> str:
    with (private() / "secret-key").open("a+") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        file.seek(0)
        key = file.read()
        if not key:
            key = secrets.token_urlsafe(50)
            file.write(key)
        return key


@contextmanager
def running(mode: str) -> Iterator[None]:
    """Mark the home as in use by `demo` or `serve`. The mark goes with the process."""
    with (private() / "running").open("a+") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise AlreadyRunning(f"A portal is already running on {path()}.") from None
        file.truncate(0)
        file.write(mode)
        file.flush()
        yield


def demo_is_running() -> bool:
    """While the demo runs, other commands on the same home address the demo's data."""
    try:
        with (path() / "private" / "running").open() as file:
            try:
                fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
            except BlockingIOError:
                return file.read() == "demo"
    except OSError:
        pass
    return False
