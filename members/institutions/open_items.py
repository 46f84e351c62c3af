"""What must be closed before a membership ends or stops being general (Debt 7(2), 14(2)).

Each subject registers what it knows of, so that this package need not know the higher ones.
"""

from collections.abc import Callable, Iterable

from members.institutions.models import Membership

# Gives one sentence for each kind of thing that is still open.
Finder = Callable[[Membership], Iterable[str]]

BEFORE_LEAVING: list[Finder] = []
BEFORE_BECOMING_DIRECT: list[Finder] = []


def open_items(finders: Iterable[Finder], membership: Membership) -> list[str]:
    return [sentence for find in finders for sentence in find(membership)]
