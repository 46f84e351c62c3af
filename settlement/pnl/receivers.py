from collections.abc import Iterator
from datetime import date

from django.utils.translation import gettext as _

from members.accounts.closing import BEFORE_CLOSING
from members.accounts.models import Account
from settlement.pnl.queries import open_positions


def positions_and_results(account: Account) -> Iterator[str]:
    positions = open_positions(date.max, account.pk)
    if any(position.quantity for position in positions):
        yield _("It has open positions.")
    elif any(position.opening_value + position.traded_value for position in positions):
        yield _("It has a result that the next day end will book.")


BEFORE_CLOSING.append(positions_and_results)
