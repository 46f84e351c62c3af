"""A database backend that starts the embedded server on first use, and never for nothing."""

from typing import Any

from django.db.backends.postgresql import base

from clearing_portal.services import postgresql

OWN_DATABASES = ("clearing", "clearing_demo")


class DatabaseWrapper(base.DatabaseWrapper):
    def get_connection_params(self) -> dict[str, Any]:
        self.settings_dict.update(HOST=str(postgresql.socket_folder()), USER=postgresql.USER)
        if self.settings_dict["NAME"] in OWN_DATABASES:
            postgresql.ensure_database(self.settings_dict["NAME"])
        return super().get_connection_params()
