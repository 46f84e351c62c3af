from django.db import models


class DemoClock(models.Model):
    """How far the demo's clock is from the real one. No other database has this row."""

    offset = models.DurationField()
    paused_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return str(self.offset)
