from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.access import actors
from clearing_portal.audit.triggers import append_only
from clearing_portal.seals.tables import title_of


class Seal(models.Model):
    """A hash over all that was written since the seal before, and over that seal's hash.

    `at` is when the day closed, in business time; `recorded_at` is the server's own.
    """

    date = models.DateField(unique=True)
    at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    version = models.PositiveSmallIntegerField()
    rows = models.BigIntegerField()
    previous = models.CharField(max_length=64, blank=True, unique=True)
    digest = models.CharField(max_length=64)

    class Meta:
        verbose_name = _("seal")
        triggers = append_only()

    def __str__(self) -> str:
        return str(self.date)


class RecordGroup(models.Model):
    """The rows of one table that one seal covers, and the columns that they then had.

    Numbered rows are those above `after`, up to `through`. Without `through`, keys are listed.
    """

    seal = models.ForeignKey(Seal, models.PROTECT, related_name="groups", db_index=False)
    table = models.CharField(max_length=63)
    key = models.JSONField()
    columns = models.JSONField()
    after = models.BigIntegerField(null=True)
    through = models.BigIntegerField(null=True)
    rows = models.BigIntegerField()
    digest = models.CharField(max_length=64)

    class Meta:
        verbose_name = _("record group")
        constraints = [models.UniqueConstraint(name="one_group", fields=["seal", "table"])]
        triggers = append_only()

    def __str__(self) -> str:
        if self.through is None:
            return self.table
        return f"{self.table} {self.key[0][0]} {(self.after or 0) + 1}..{self.through}"

    @property
    def title(self) -> str:
        return title_of(self.table)


class SealedKey(models.Model):
    """The day that sealed a row whose key is not drawn from a sequence."""

    table = models.CharField(max_length=63)
    key = models.TextField()
    date = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(name="sealed_once", fields=["table", "key"])]
        indexes = [models.Index(name="keys_of_a_day", fields=["table", "date"])]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.table} {self.key}"


class Verdict(models.TextChoices):
    INTACT = "intact", _("Intact")
    FAILED = "failed", _("Altered")


class Verification(models.Model):
    """One check of the seals and the ledger. A finding is a sentence's name with its data."""

    at = models.DateTimeField()
    actor = models.CharField(max_length=150, default=actors.current_actor_name)
    verdict = models.CharField(max_length=8, choices=Verdict.choices)
    seals = models.PositiveIntegerField()
    rows = models.BigIntegerField()
    entries = models.BigIntegerField()
    last_date = models.DateField(null=True)
    last_digest = models.CharField(max_length=64, blank=True)
    findings = models.JSONField(encoder=DjangoJSONEncoder)

    class Meta:
        verbose_name = _("verification")
        triggers = append_only()

    def __str__(self) -> str:
        return self.get_verdict_display()

    @property
    def sentences(self) -> list[str]:
        return [wording.word(each["name"], each["data"]) for each in self.findings]

    @property
    def first_finding(self) -> str:
        return next(iter(self.sentences), "")
