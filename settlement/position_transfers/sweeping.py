"""What is left in a technical account at day end goes to the member's portfolio (VIOP 15(5))."""

from datetime import date, datetime
from typing import Any

from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.audit import operations as audit
from members.accounts.models import Account, AccountType
from members.accounts.queries import own_portfolios
from settlement.position_transfers.models import TransferKind
from settlement.position_transfers.operations import book, everything
from settlement.trades.models import Position


def sweep_technical_accounts(day: date, at: datetime) -> dict[str, Any]:
    """With no portfolio to go to, the positions stay and are margined where they are."""
    ever_used = Position.objects.filter(account__type=AccountType.TECHNICAL).values("account")
    swept, stranded = 0, {}
    for account in Account.objects.filter(pk__in=ever_used).order_by("code"):
        portfolio = own_portfolios(account.member_id).first()
        if not (moves := everything(account.pk, (portfolio or account).pk, day)):
            continue
        if portfolio is None:
            stranded[account.code] = {"account": account.code}
            continue
        reference = f"sweep:{day}:{account.code}"
        book(moves, kind=TransferKind.SWEEP, reference=reference, at=at, day=day)
        names = {"account": account.code, "portfolio": portfolio.code}
        audit.record("technical.swept", account, member_id=account.member_id, **names)
        swept += len(moves)
    raise_alerts("technical.stranded", day, stranded)
    return {"positions": swept}
