from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.triggers import append_only
from clearing_portal.obligations.models import Obligation
from collateral.calls import terms
from collateral.margin.models import MarginResult


class Call(models.Model):
    """The grounds of an obligation to bring collateral."""

    obligation = models.OneToOneField(
        Obligation, models.PROTECT, primary_key=True, related_name="call"
    )
    result = models.ForeignKey(MarginResult, models.PROTECT, related_name="calls")
    already_called = models.DecimalField(
        max_digits=22,
        decimal_places=2,
        help_text=_("Unpaid on earlier calls, and not called again."),
    )

    member_path = "obligation__account__member"

    class Meta:
        verbose_name = _("call")
        triggers = append_only()

    def __str__(self) -> str:
        return str(self.obligation)

    @property
    def takes_lira_only(self) -> bool:
        return terms.takes_lira_only(self.obligation)
