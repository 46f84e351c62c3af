from django.db import models
from django.utils.translation import gettext_lazy as _


class Market(models.TextChoices):
    DEBT = "debt", _("Debt Securities")
    VIOP = "viop", _("VIOP")
