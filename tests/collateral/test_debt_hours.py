from contextlib import ExitStack

import pytest

from tests.collateral.holdings import free, furnish, movement
from tests.market import MONDAY, Market


@pytest.mark.parametrize(
    ("action", "asset", "day", "inside", "outside"),
    [
        ("deposit", "TRY", MONDAY, "08:00:00", "07:59:59"),
        ("withdraw", "BOND", MONDAY, "08:00:00", "07:59:59"),
        ("deposit", "TRY", MONDAY, "18:59:59", "19:00:00"),
        ("deposit", "BOND", MONDAY, "18:59:59", "19:00:00"),
        ("withdraw", "TRY", MONDAY, "15:39:59", "15:40:00"),
        ("withdraw", "USD", MONDAY, "18:59:59", "19:00:00"),
        ("withdraw", "BOND", MONDAY, "18:59:59", "19:00:00"),
        ("deposit", "TRY", "2026-10-28", "12:44:59", "12:45:00"),
        ("deposit", "BOND", "2026-10-28", "12:44:59", "12:45:00"),
        ("withdraw", "TRY", "2026-10-28", "11:39:59", "11:40:00"),
        ("withdraw", "USD", "2026-10-28", "12:44:59", "12:45:00"),
        ("withdraw", "BOND", "2026-10-28", "12:44:59", "12:45:00"),
    ],
)
def test_the_hours_of_debt_56(db, action, asset, day, inside, outside):
    with ExitStack() as stack:
        market = furnish(Market(stack, f"{day} 08:00").open())
        accounts = ("A-D", "A-FUND-DEBT")
        free(market, **{asset: 10})
        for account in accounts:
            market.fund(account, 10, asset)

        market.jump_to(f"{day} {outside}")
        for account in accounts:
            error = market.refusal(*movement(action, account, 1, asset), member="A")
            assert (error["code"], error["article"]) == ("movement.hours", "Debt 56(4)")
        market.jump_to(f"{day} {inside}")
        for account in accounts:
            market.do(*movement(action, account, 1, asset), member="A")
            assert market.balance(account, asset) == (11 if action == "deposit" else 9)
