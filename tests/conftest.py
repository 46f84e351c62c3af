import gc
from contextlib import ExitStack

import pytest
from django.db import connection
from hypothesis import settings

from tests.market import Market

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def flush_past_the_triggers():
    """Append-only tables refuse TRUNCATE, which is how a test with real commits is cleared."""
    DatabaseOperations = type(connection.ops)
    flush = DatabaseOperations.execute_sql_flush

    def as_replica(operations, statements):
        flush(operations, ["SET LOCAL session_replication_role = replica", *statements])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DatabaseOperations, "execute_sql_flush", as_replica)
        yield


@pytest.fixture
def empty_market(db):
    """No members and no contracts, on Monday 28 September 2026 at 09:00."""
    with ExitStack() as stack:
        yield Market(stack)
    if connection.in_atomic_block and not connection.needs_rollback:
        connection.check_constraints()


@pytest.fixture
def market(empty_market):
    return empty_market.open()


def pytest_collection_finish():
    """What is loaded by now lives for the whole run, so the collector can skip it."""
    gc.freeze()
    gc.set_threshold(50_000)
