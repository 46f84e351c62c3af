from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from members.institutions.models import Membership


class TerminationGround(models.TextChoices):
    """Debt 14(1); VIOP 14(1)."""

    CONDITION_LOST = "condition_lost", _("A condition is no longer met")
    RISK_TO_SYSTEM = "risk_to_system", _("Its failings endanger the system")
    NOT_REMEDIED = "not_remedied", _("Not put right within the time given")
    OWN_REQUEST = "own_request", _("The member's own request")


class TerminationStatus(models.TextChoices):
    CLOSING = "closing", _("Obligations to close")
    BEFORE_BOARD = "before_board", _("Before the board")
    TERMINATED = "terminated", _("Terminated")
    DECLINED = "declined", _("Declined by the board")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    LAPSED = "lapsed", _("Lapsed")


UNDER_WAY = (TerminationStatus.CLOSING, TerminationStatus.BEFORE_BOARD)


class Termination(Tracked, models.Model):
    """The way to the end of a membership, from its request or proposal to the board's decision."""

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="terminations")
    ground = models.CharField(max_length=16, choices=TerminationGround.choices)
    explanation = models.TextField()
    status = models.CharField(max_length=16, choices=TerminationStatus.choices)
    begun_on = models.DateField()
    close_by = models.DateField(null=True)
    exchange_opinion = models.CharField(max_length=500, blank=True)
    board_decision = models.CharField(max_length=200, blank=True)
    decided_on = models.DateField(null=True)

    history = history()
    member_path = "membership__member"

    class Meta:
        verbose_name = _("termination")
        constraints = [
            # The board can proceed on its own ground while the member's request is open.
            models.UniqueConstraint(
                name="one_termination",
                fields=["membership", "ground"],
                condition=Q(status__in=[str(status) for status in UNDER_WAY]),
            )
        ]

    def __str__(self) -> str:
        return f"{self.membership}: {self.get_ground_display()}"
