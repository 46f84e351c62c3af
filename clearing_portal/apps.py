import pkgutil
from importlib import import_module
from importlib.util import find_spec

from django.apps import AppConfig
from django.conf import settings
from django.db.models.signals import post_migrate

# A subject plugs into the base by having a file with one of these names.
PLUGINS = (
    "rules",
    "messages",
    "steps",
    "feeds",
    "approvals",
    "receivers",
    "listings",
    "views",
    "panels",
    "standing",
    "admin",
)


class PortalConfig(AppConfig):
    name = "clearing_portal"
    verbose_name = "Clearing base"

    def ready(self) -> None:
        from clearing_portal.audit.history import protect_history_tables
        from clearing_portal.marketdata.currencies import create_currencies
        from clearing_portal.rulebook.shipped import load_shipped_rules

        protect_history_tables()
        post_migrate.connect(create_currencies, sender=self)
        post_migrate.connect(load_shipped_rules, sender=self)
        for app in settings.CLEARING_APPS:
            for subject in pkgutil.iter_modules(import_module(app).__path__, f"{app}."):
                for plugin in PLUGINS:
                    if subject.ispkg and find_spec(f"{subject.name}.{plugin}"):
                        import_module(f"{subject.name}.{plugin}")
