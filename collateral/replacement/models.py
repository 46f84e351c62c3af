from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.marketdata.models import Asset
from members.institutions.models import Member


class ReplacementStatus(models.TextChoices):
    OPEN = "open", _("To be replaced")
    REPLACED = "replaced", _("Replaced")
    EXCLUDED = "excluded", _("Counts nothing")
    WITHDRAWN = "withdrawn", _("Withdrawn")


class ReplacementNotice(Tracked, models.Model):
    """An asset that is too closely tied to a member to secure its own risk (VIOP 44(2)).

    It stands until it is withdrawn, even when the asset has gone.
    """

    member = models.ForeignKey(Member, models.PROTECT, related_name="+")
    asset = models.ForeignKey(Asset, models.PROTECT, related_name="+")
    explanation = models.TextField()
    issued_at = models.DateTimeField()
    business_days = models.PositiveSmallIntegerField()
    last_day = models.DateField()  # the asset counts nothing from this day's day end
    ran_out = models.BooleanField(default=False)  # for pages; valuation goes by the date
    withdrawn_at = models.DateTimeField(null=True)

    history = history()
    member_path = "member"

    class Meta:
        verbose_name = _("replacement notice")
        constraints = [
            models.UniqueConstraint(
                name="one_replacement", fields=["member", "asset"], condition=Q(withdrawn_at=None)
            )
        ]

    def __str__(self) -> str:
        names = {"member": self.member, "asset": self.asset_id}
        return _("Notice to %(member)s to replace %(asset)s") % names
