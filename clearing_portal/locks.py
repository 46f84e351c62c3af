"""PostgreSQL advisory locks, held until the transaction ends and taken in the order listed."""

from enum import IntEnum

from django.db import OperationalError, connection
from django.utils.translation import gettext as _
from psycopg.errors import LockNotAvailable

from clearing_portal.refusals import Refusal

NAMESPACE = 0x434C52
PATIENCE = "60s"


class Lock(IntEnum):
    TIMETABLE = 1  # one worker at a time plans or runs a step
    BOOKS = 2  # shared by every action; a step holds it alone
    REQUESTS = 3  # a request is entered once and decided once
    FEEDS = 4  # loads apply one after another, so a load's number is a version of the data
    ACCOUNTS = 5  # whatever tests or changes holdings, positions or calls


def take(lock: Lock, *, shared: bool = False) -> None:
    function = "pg_advisory_xact_lock_shared" if shared else "pg_advisory_xact_lock"
    with connection.cursor() as cursor:
        try:
            cursor.execute(
                f"SET LOCAL lock_timeout = '{PATIENCE}'; SELECT {function}({NAMESPACE}, {lock:d})"
            )
        except OperationalError as error:
            if isinstance(error.__cause__, LockNotAvailable):
                raise Refusal("books.busy", _("The books are busy. Try again shortly.")) from error
            raise


def try_to_take(lock: Lock) -> bool:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_xact_lock(%s, %s)", [NAMESPACE, int(lock)])
        return bool(cursor.fetchone()[0])
