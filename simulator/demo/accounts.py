"""The demo's trading institution, special accounts, investors and portings."""

from datetime import datetime

from stdnum.tr import vkn

from clearing_portal.actions import action
from clearing_portal.documents.operations import store
from clearing_portal.marketdata.models import Contract
from clearing_portal.markets import Market
from clearing_portal.money import LIRA
from collateral.porting import operations as porting
from collateral.porting.models import Porting
from members.accounts.models import Account
from members.accounts.permissions import set_permissions
from members.accounts.queries import membership_of
from members.institutions.models import Member
from members.trading_institutions.operations import register_institution
from simulator.demo import behaviour, cast
from simulator.demo.files import SIMULATOR, send


def _tax_number(serial: int) -> str:
    return f"{serial:09}" + vkn.calc_check_digit(f"{serial:09}")


PENSIONS = ("Örnek Emeklilik A.Ş.", _tax_number(1))
TEXTILES = ("Örnek Tekstil A.Ş.", _tax_number(2))
SHIPPING = ("Örnek Denizcilik A.Ş.", _tax_number(3))
INSTITUTION = "ZETA"
# Code, type, name, investor, trading institution, function and custody account.
ACCOUNTS = (
    ("BETA-ZETA-P", "portfolio", "", "", INSTITUTION),
    ("BETA-ZETA-C1", "client", *SHIPPING, INSTITUTION),
    ("DELTA-MM", "market_maker"),
    ("ALFA-C5", "client", *PENSIONS, "", "custody"),
    ("ALFA-C5-T", "client", *PENSIONS, "", "trading", "ALFA-C5"),
    ("BETA-C5", "client", *PENSIONS),
    ("GAMA-C6", "client", *TEXTILES),
    ("ALFA-C6", "client", *TEXTILES),
)
POSITIONS = {"BETA-ZETA-P": 4, "BETA-ZETA-C1": -3, "DELTA-MM": 2, "BETA-C5": 5, "GAMA-C6": -4}


def open_and_port_accounts(at: datetime) -> None:
    """One porting has reached the visitor's member, and another awaits its answer."""
    members = Member.objects.in_bulk(field_name="code")
    with action(SIMULATOR):
        register_institution(
            member=members[cast.GENERAL_MEMBER],
            market=Market.VIOP,
            code=INSTITUTION,
            name="Örnek Zeta Menkul Değerler A.Ş.",
            tax_number=_tax_number(4),
        )
        set_permissions(
            membership_of(members["DELTA"], Market.VIOP),
            omnibus=True,
            market_maker=True,
            grounds="The exchange has admitted it as a market maker in index futures.",
        )
    send("accounts", ((code, _member(code), "viop", *rest) for code, *rest in ACCOUNTS))
    deposits = [(_member(code), code, LIRA, 400_000) for code in (*POSITIONS, "ALFA-C5")]
    behaviour.fund([*deposits, ("BETA", "BETA-C5", "USD", 2000)], at)
    future = Contract.objects.filter(group="XU030", kind="future").earliest("expiry").code
    sizes = {**POSITIONS, "ALFA-C5-T": 3}
    behaviour.deal(((code, future, size) for code, size in sizes.items()), at)
    with action(SIMULATOR):
        finished = _offer("GAMA-C6")
        porting.accept(finished.pk, finished.transferee, "ALFA-C6")
        porting.carry_out(finished.pk)
        _offer("BETA-C5")


def _member(account: str) -> str:
    return account.partition("-")[0]


def _offer(code: str) -> Porting:
    account = Account.objects.get(code=code)
    consent = store(
        member_id=account.member_id,
        name=f"Consent {code}.txt",
        content=f"{account.name}, a fictional client, agrees to the porting.\n".encode(),
    )
    return porting.offer(account, transferee=cast.VISITORS_MEMBER, consent=consent)
