from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.scoping import PUBLIC
from clearing_portal.audit.triggers import append_only
from clearing_portal.figures import Figure, shown
from clearing_portal.rulebook import titles


class ChangeKind(models.TextChoices):
    CLOSURE = "closure", _("Closure")
    HALF_DAY = "half_day", _("Half day")
    EXTENSION = "extension", _("Extended deadline")


class CalendarChange(models.Model):
    """A day that differs from the published calendar. Only an extension is for one market."""

    kind = models.CharField(max_length=12, choices=ChangeKind.choices)
    day = models.DateField()
    market = models.CharField(max_length=32, blank=True)
    key = models.CharField(max_length=100, blank=True)
    until = models.TimeField(null=True)
    reason = models.TextField()
    announced_at = models.DateTimeField()

    member_path = PUBLIC

    class Meta:
        verbose_name = _("calendar change")
        triggers = append_only()
        constraints = [
            models.UniqueConstraint(
                name="one_calendar_change",
                fields=["kind", "day", "market", "key", "until"],
                nulls_distinct=False,
            ),
            models.CheckConstraint(
                name="only_an_extension_has_an_hour",
                condition=Q(kind="extension", until__isnull=False)
                | (~Q(kind="extension") & Q(until=None)),
            ),
        ]

    def __str__(self) -> str:
        day = shown(Figure.DATE, self.day)
        if self.until:
            return _("%(rule)s on %(day)s is extended to %(until)s.") % {
                "rule": titles.in_market(self.market, self.key),
                "day": day,
                "until": f"{self.until:%H:%M}",
            }
        if self.kind == ChangeKind.CLOSURE:
            return _("The markets are closed on %(day)s.") % {"day": day}
        return _("%(day)s is a half day.") % {"day": day}

    @property
    def description(self) -> str:
        return str(self)
