from datetime import date
from decimal import Decimal

from django.db.models import Model
from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.roles import OPERATORS
from clearing_portal.approvals.registry import Payload, RequestKind, register
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure, shown
from clearing_portal.markets import Market
from collateral.interest.instructions import first_day, instruct
from collateral.interest.models import InterestRun
from collateral.interest.queries import rates_in_force
from collateral.interest.rates import record_rate
from members.institutions.models import Membership
from members.institutions.requesting import MembersRequest

TAKE, DECLINE = "take", "decline"


def _percent(rate: Decimal | str) -> str:
    return shown(Figure.SHARE, Decimal(rate) / 100)


class RateRequest(RequestKind):
    key = "interest_rate"
    title = gettext_lazy("Rate earned on cash")
    makers = approvers = OPERATORS

    def describe(self, payload: Payload) -> str:
        return gettext("Pay interest on cash in %(market)s for %(day)s at %(rate)s a year.") % {
            "market": Market(payload["market"]).label,
            "day": shown(Figure.DATE, date.fromisoformat(payload["date"])),
            "rate": _percent(payload["rate"]),
        }

    def remark(self, payload: Payload) -> str:
        """Something to hold the figure against, as a slip of the point cannot be taken back."""
        market, day = payload["market"], payload["date"]
        if entered := rates_in_force().filter(market=market, date=day).first():
            return gettext("The rate entered for that day is %s.") % _percent(entered.rate)
        if last := InterestRun.objects.filter(market=market).order_by("date").last():
            return gettext("The last rate paid was %s.") % _percent(last.rate)
        return ""

    def carry_out(self, payload: Payload) -> None:
        day = date.fromisoformat(payload["date"])
        record_rate(payload["market"], day, Decimal(payload["rate"]))


class InstructionRequest(MembersRequest):
    key = "interest_instruction"
    title = gettext_lazy("Instruction on interest")

    def sentence(self, payload: Payload) -> str:
        if payload["wish"] == TAKE:
            sentence = gettext("Pay interest on the cash of %(accounts)s.")
        else:
            sentence = gettext("Pay no interest on the cash of %(accounts)s.")
        everything = gettext("all the accounts of %(membership_name)s") % payload
        return sentence % {"accounts": payload["account"] or everything}

    def remark(self, payload: Payload) -> str:
        day = first_day(Membership.objects.get(pk=payload["membership"]).market, clock.now())
        return gettext("If approved now, it applies from %s.") % shown(Figure.DATE, day)

    def act(self, payload: Payload) -> tuple[Model, int]:
        instruction = instruct(
            membership_id=payload["membership"],
            account_code=payload["account"],
            earns=payload["wish"] == TAKE,
        )
        return instruction, instruction.membership.member_id


RATE = register(RateRequest())
INSTRUCTION = register(InstructionRequest())
