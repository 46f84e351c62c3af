from collections.abc import Collection
from datetime import datetime
from typing import Any

from django.dispatch import receiver

from collateral.calls import meeting
from collateral.calls.counting import TRADE
from settlement.trades.operations import positions_changed


@receiver(positions_changed)
def count_trades(account_ids: Collection[int], at: datetime, **kwargs: Any) -> None:
    meeting.reassess(account_ids, at=at, means=TRADE)
