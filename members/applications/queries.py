"""What an admitted institution must still do (Debt 9(3); VIOP 9(3))."""

from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.access.roles import Role
from clearing_portal.ledger.queries import balance
from clearing_portal.money import LIRA, ZERO
from members.accounts.models import AccountType
from members.accounts.queries import standing_account
from members.applications.models import Application
from members.institutions.models import Member


@dataclass(frozen=True)
class Due:
    key: str
    title: str
    amount: Decimal | None  # None where the rulebook leaves it unset
    paid: Decimal

    @property
    def outstanding(self) -> Decimal:
        return max((self.amount or ZERO) - self.paid, ZERO)


def dues(application: Application) -> list[Due]:
    def held(kind: AccountType) -> Decimal:
        return balance(standing_account(application.member, kind, application.market).pk, LIRA)

    fee = application.admission_fee
    return [
        Due("fee", _("Admission fee"), fee, fee or ZERO if application.fee_paid else ZERO),
        Due(
            AccountType.MEMBERSHIP,
            _("Membership collateral"),
            application.membership_collateral,
            held(AccountType.MEMBERSHIP),
        ),
        Due(
            AccountType.FUND,
            _("Guarantee fund contribution"),
            application.fund_contribution,
            held(AccountType.FUND),
        ),
    ]


def has_users(member: Member) -> bool:
    """A maker, and somebody else who can approve."""
    active = member.users.filter(is_active=True)
    makers, approvers = (
        set(active.filter(roles__contains=[role]).values_list("pk", flat=True))
        for role in (Role.MEMBER_MAKER, Role.MEMBER_APPROVER)
    )
    return bool(makers and approvers) and len(makers | approvers) > 1
