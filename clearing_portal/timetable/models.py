from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.audit.history import Tracked, history
from clearing_portal.timetable.registry import STEPS


class StepState(models.TextChoices):
    WAITING = "waiting", _("Waiting")
    DONE = "done", _("Done")
    FAILED = "failed", _("Failed")


class StepRun(Tracked, models.Model):
    """One step of one business day."""

    business_date = models.DateField()
    key = models.CharField(max_length=64)
    # The time of day, for a run that was given its own. Empty for one that follows a rule.
    occasion = models.CharField(max_length=8, blank=True, default="")
    due_at = models.DateTimeField()
    rank = models.SmallIntegerField()
    state = models.CharField(max_length=8, choices=StepState.choices, default=StepState.WAITING)
    attempts = models.PositiveSmallIntegerField(default=0)
    ran_at = models.DateTimeField(null=True)
    result = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    error = models.TextField(blank=True)
    history = history()

    class Meta:
        verbose_name = _("timetable step")
        ordering = ["due_at", "rank", "key"]
        constraints = [
            models.UniqueConstraint(name="one_step", fields=["business_date", "key", "occasion"])
        ]
        indexes = [models.Index(name="steps_to_run", fields=["due_at"], condition=~Q(state="done"))]

    def __str__(self) -> str:
        return f"{self.title}, {self.business_date}"

    @property
    def title(self) -> str:
        return str(STEPS[self.key].title) if self.key in STEPS else self.key

    @property
    def outcome(self) -> str:
        if self.state == StepState.DONE:
            return wording.word(f"outcome.{self.key}", self.result)
        return self.error
