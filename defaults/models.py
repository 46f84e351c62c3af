"""Django looks for models here; each lives with its subject."""

from defaults.cases.models import Default

__all__ = ["Default"]
