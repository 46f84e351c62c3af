from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor


def ensure_schema() -> None:
    """Set up a new embedded database. Any other is migrated only when somebody says so."""
    try:
        executor = MigrationExecutor(connection)
    except OperationalError as error:
        raise CommandError(f"The database cannot be reached: {error}") from None
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return
    if executor.loader.applied_migrations or not settings.EMBEDDED_DATABASE:
        raise CommandError("The database is not up to date. Run `manage.py migrate` first.")
    call_command("migrate", verbosity=0)
