from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

from clearing_portal import bulk


@contextmanager
def one_snapshot() -> Iterator[None]:
    """Every table is read as at one instant. Nothing can be written, and no step has to wait."""
    outermost = not connection.in_atomic_block
    with transaction.atomic():
        if outermost:
            bulk.run("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield
