"""A migration operation for a new database. Released migrations depend on it as it is."""

from collections.abc import Sequence
from typing import Any

from django.db.migrations import CreateModel
from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState


class CreateModels(Operation):
    """Many tables in one step.

    After each `CreateModel` Django builds all related models again, which for a hundred tables
    takes far longer than PostgreSQL does. Every replay and test run starts with a new database.
    """

    def __init__(self, operations: Sequence[CreateModel]) -> None:
        self.operations = operations

    def describe(self) -> str:
        return f"Create {len(self.operations)} models"

    def state_forwards(self, app_label: str, state: ProjectState) -> None:
        vars(state).pop("apps", None)  # built once, when it is next asked for
        for operation in self.operations:
            operation.state_forwards(app_label, state)

    def database_forwards(self, *arguments: Any, **named: Any) -> None:
        for operation in self.operations:
            operation.database_forwards(*arguments, **named)

    def database_backwards(self, *arguments: Any, **named: Any) -> None:
        for operation in reversed(self.operations):
            operation.database_backwards(*arguments, **named)
