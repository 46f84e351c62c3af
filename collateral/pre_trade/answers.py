"""What the pre-trade check can answer. Programs rely on the codes, so they never change."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.figures import Figure, shown, written


class Reason(models.TextChoices):
    COVERED = "covered", _("The account's collateral covers the order.")
    REDUCES = "reduces_position", _("The order reduces a position.")
    CENTRAL_BANK = "central_bank", _("The central bank gives no margin.")
    CUSTODY_ACCEPTS = "custody_accepts", _("The other member's custody account can take the order.")

    UNKNOWN_ACCOUNT = "unknown_account", _("There is no account %(account)s.")
    CANNOT_TRADE = "account_cannot_trade", "%(fault)s"
    UNKNOWN_INSTRUMENT = "unknown_instrument", _("%(market)s has no instrument %(instrument)s.")
    EXPIRED = "expired", _("%(instrument)s ran out on %(day)s.")
    NOT_ACTIVE = "member_not_active", _("%(member)s has no active membership of %(market)s.")
    SUSPENDED = "member_suspended", _("%(member)s is suspended, and may send no orders.")
    RESTRICTED = "member_restricted", _("%(member)s is restricted, and may only reduce positions.")
    TERMINATED = (
        "member_terminated",
        _("The membership of %(member)s has ended, so it may only reduce positions."),
    )
    ALL_BLOCKED = "all_orders_blocked", _("All orders of %(whose)s are blocked. %(cause)s.")
    BLOCKED = "increases_blocked", _("%(whose)s is blocked from adding to positions. %(cause)s.")
    INTRADAY_CALL = (
        "intraday_call",
        _("%(account)s may only reduce positions until it meets its intraday call of %(owed)s."),
    )
    NOT_MARGINED = (
        "cannot_be_margined",
        _("The account cannot be margined: there is no price or risk array for %(contracts)s."),
    )
    ABOVE_NOW = (
        "above_maintenance",
        _("The account's risk of %(risk)s is above its maintenance level of %(level)s already."),
    )
    ABOVE_AFTER = (
        "would_exceed_maintenance",
        _("The order would take the risk to %(risk)s, above the maintenance level of %(level)s."),
    )
    DEFICIT = "collateral_deficit", _("The account is short of collateral by %(deficit)s.")
    CUSTODY_REFUSES = (
        "custody_refuses",
        _("The other member's custody account cannot take the order."),
    )


ALLOWING = (Reason.COVERED, Reason.REDUCES, Reason.CENTRAL_BANK, Reason.CUSTODY_ACCEPTS)
FIGURES = {
    "lands_in": (_("Lands in"), Figure.CODE),
    "position": (_("Position"), Figure.COUNT),
    "position_after": (_("Position after the order"), Figure.COUNT),
    "price": (_("Price used"), Figure.QUANTITY),
    "required": (_("Required"), Figure.LIRA),
    "required_after": (_("Required after the order"), Figure.LIRA),
    "risk": (_("Risk"), Figure.LIRA),
    "risk_after": (_("Risk after the order"), Figure.LIRA),
    "collateral": (_("Collateral"), Figure.LIRA),
    "maintenance_ratio": (_("Maintenance ratio"), Figure.SHARE),
    "maintenance_level": (_("Maintenance level"), Figure.LIRA),
    "deficit": (_("Deficit"), Figure.LIRA),
}


@dataclass(frozen=True)
class Verdict:
    reason: Reason
    article: str = ""
    names: dict[str, Any] = field(default_factory=dict)
    member_id: int | None = None  # whose affairs it tells of, if anybody's

    @property
    def allowed(self) -> bool:
        return self.reason in ALLOWING

    @property
    def message(self) -> str:
        return str(self.reason.label) % self.names


@dataclass(frozen=True)
class Answer:
    at: datetime
    verdict: Verdict
    figures: dict[str, Any] = field(default_factory=dict)

    def facts(self) -> list[tuple[Any, str]]:
        return [
            (title, shown(kind, self.figures[key]))
            for key, (title, kind) in FIGURES.items()
            if key in self.figures
        ]

    def as_data(self) -> dict[str, Any]:
        return {
            "allowed": self.verdict.allowed,
            "reason": self.verdict.reason.value,
            "message": self.verdict.message,
            "article": self.verdict.article,
            "at": self.at.isoformat(),
            "figures": {
                key: written(kind, self.figures.get(key)) or None
                for key, (_title, kind) in FIGURES.items()
            },
        }
