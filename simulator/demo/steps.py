"""In the demo, the outside world is on the timetable too, so it keeps up with the clock."""

from collections.abc import Callable
from datetime import date, datetime, timedelta
from functools import partial

from django.conf import settings
from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from simulator.demo import behaviour, prices, risk


def near(hour: str, minutes: int) -> Callable[[date], datetime]:
    return lambda day: at_hour(Market.VIOP, hour)(day) + timedelta(minutes=minutes)


demo_step = partial(Step, enabled=lambda: settings.DEMO, cut_off=False)

register(
    demo_step(
        key="demo.trading",
        title=_("Demo: members trade"),
        due=near("hours.collateral_opens", 120),
        run=behaviour.trade,
        outcome=_("Trades: %(trades)s."),
    )
)
register(
    demo_step(
        key="demo.payments",
        title=_("Demo: other members pay"),
        due=near("hours.negative_cash_due", -10),
        run=partial(behaviour.pay_calls, late=False),
        outcome=_("Deposits: %(deposits)s."),
    )
)
register(
    demo_step(
        key="demo.late_payments",
        title=_("Demo: a late member pays"),
        due=near("hours.margin_due", 70),
        run=partial(behaviour.pay_calls, late=True),
        outcome=_("Deposits: %(deposits)s."),
    )
)
register(
    demo_step(
        key="demo.prices",
        title=_("Demo: prices are published"),
        due=near("hours.settlement_prices", 0),
        run=prices.publish_prices,
        outcome=_("Prices: %(prices)s."),
    )
)
register(
    demo_step(
        key="demo.quotes",
        title=_("Demo: intraday prices are published"),
        due=near("hours.first_risk_run", 55),
        run=risk.publish_quotes,
        outcome=_("Prices: %(prices)s."),
    )
)
