from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet

from clearing_portal.ledger.queries import balance
from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations.models import Obligation, ObligationKind
from clearing_portal.obligations.queries import unsettled
from clearing_portal.rulebook.queries import rules_on
from members.accounts.models import Account, AccountType
from members.accounts.queries import standing_account
from members.institutions.models import Membership


@dataclass(frozen=True)
class Cover:
    account: Account
    required: Decimal
    held: Decimal
    to_restore: Decimal

    def as_data(self) -> dict[str, str]:
        amounts = {"required": self.required, "held": self.held, "to_restore": self.to_restore}
        return {"account": self.account.code} | {k: f"{v:.2f}" for k, v in amounts.items()}


def restorations(account: Account | None = None) -> QuerySet[Obligation]:
    owed = unsettled().filter(kind=ObligationKind.MEMBERSHIP_COLLATERAL).order_by("pk")
    return owed.filter(account=account.pk) if account else owed


def cover_of(membership: Membership, day: date) -> Cover:
    account = standing_account(membership.member, AccountType.MEMBERSHIP, membership.market)
    bound = membership.is_bound
    rules = rules_on(membership.market, day)
    return Cover(
        account=account,
        required=rules.number_or_zero("membership.collateral") if bound else ZERO,
        held=balance(account.pk, LIRA),
        to_restore=sum((each.outstanding for each in restorations(account)), ZERO),
    )
