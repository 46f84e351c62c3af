"""Member A in both markets, instruments at round prices, and calls of any kind."""

from datetime import timedelta
from decimal import Decimal

from clearing_portal.clock import queries as clock
from clearing_portal.obligations import operations as obligations
from clearing_portal.obligations.models import Obligation
from collateral.calls.models import Call
from collateral.margin.models import MarginResult, MarginRun
from members.accounts.models import Account
from members.institutions.models import Membership

# One account under each of the five regimes.
ACCOUNTS = ["A-D", "A-FUND-DEBT", "A-C1", "A-FUND-VIOP", "A-ADDITIONAL"]


def furnish(market):
    """The bonds mature within a year and stand at par. Gold is 5,000 a gram, and a share 100."""
    market.load(
        "code,name,kind,market,membership,capital_group", "A,Örnek A,brokerage,debt,direct,GROUP-A"
    )
    market.load("code,member,market,type", "A-D,A,debt,portfolio")
    market.load(
        "code,class,currency,maturity,capital_group",
        *(f"BOND{n},gdds,TRY,2027-06-01," for n in ("", 2, 3)),
        "GOLD,gold,TRY,,",
        "SHARE,share_bist30,TRY,,",
        "SISTER,share_bist30,TRY,,GROUP-A",
        "OUTSIDER,share,TRY,,",
    )
    hundreds = ("BOND", "BOND2", "BOND3", "SHARE", "SISTER", "OUTSIDER")
    market.load(
        "date,code,price", "2026-09-25,GOLD,5000", *(f"2026-09-25,{code},100" for code in hundreds)
    )
    return market


def admit(market):
    """As a member that joined by application, A owes each fund its fixed contribution."""
    for membership in Membership.objects.filter(member__code="A"):
        membership.since = clock.today()
        membership.save()


def free(market, **holdings):
    for asset, quantity in holdings.items():
        market.move("receive", "A-FREE", quantity, asset)


def read(market, route, member="A", **query):
    client = market.client(f"reader{member}", "member_viewer", member=member)
    return client.get(f"/api/v1/{route}", query)


def preview(market, account, **query):
    answer = read(market, f"collateral/{account}/preview/", **query)
    assert answer.status_code == 200, answer.content.decode()
    return answer.json()


def movement(action, account, quantity, asset="TRY"):
    data = {"action": action, "account": account, "asset": asset, "quantity": str(quantity)}
    return "movements/enter/", data


def substitution(account, out, into):
    """Each side is a quantity and an asset, as "100 USD"."""
    data = {"account": account}
    for side, text in (("withdraw", out), ("deposit", into)):
        data[f"{side}_quantity"], data[f"{side}_asset"] = text.split()
    return "movements/substitute/", data


def call_on(code, amount, kind="margin"):
    """A call without the run that would make it."""
    account, now, amount = Account.objects.get(code=code), clock.now(), Decimal(amount)
    versions = ("data_version", "rules_version", "last_entry_id", "last_trade_id")
    run = MarginRun.objects.create(
        kind="intraday",
        date=now.date(),
        at=now,
        asset_facts={},
        last_transfer_id=0,
        **dict.fromkeys(versions, 10**9),
    )
    result = MarginResult.objects.create(
        run=run,
        account=account,
        required=amount,
        deficit=amount,
        above_maintenance=False,
        to_call=0,
        **dict.fromkeys(("pnl", "collateral", "cash", "unpaid_profit"), 0),
    )
    obligation = Obligation(
        account_id=account.pk,
        market=account.market or "viop",
        kind=kind,
        asset_id="TRY",
        amount=amount,
        business_date=now.date(),
        issued_at=now,
        due_at=now + timedelta(hours=2),
    )
    return Call.objects.create(
        obligation=obligations.issue([obligation])[0], result=result, already_called=0
    )
