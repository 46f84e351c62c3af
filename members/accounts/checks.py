"""What a new account must pass, from a page or from a file. Each raises a refusal."""

from django.utils.translation import gettext as _

from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from members.accounts.codes import RESERVED_ENDINGS
from members.accounts.models import Account, AccountFunction, AccountPermissions, AccountType
from members.institutions.models import Membership, MembershipStatus


class AccountRefused(Refusal):
    """A refusal that also says which column of a file is at fault."""

    def __init__(self, column: str, rule: str, message: str, article: str = "") -> None:
        super().__init__(f"account.{rule}", message, article=article)
        self.column = column


def check_code(code: str) -> None:
    if code.upper().endswith(RESERVED_ENDINGS):
        message = _("Codes that end in %(endings)s belong to accounts that open by themselves.")
        raise AccountRefused("code", "code", message % {"endings": ", ".join(RESERVED_ENDINGS)})


def check_active(membership: Membership) -> None:
    if membership.status != MembershipStatus.ACTIVE:
        message = _("This needs an active membership. That of %(membership)s is: %(status)s.")
        names = {"membership": membership, "status": membership.get_status_display()}
        raise AccountRefused("member", "membership", message % names, "VIOP 9(3)")


def check_not_closed(account: Account) -> None:
    if account.closed_at:
        message = _("%(account)s is closed.") % {"account": account}
        raise AccountRefused("account", "closed", message)


def check_investor(account: Account) -> None:
    if account.type != AccountType.CLIENT:
        message = _("Only an individual client's account names an investor.")
        raise AccountRefused("investor", "investor", message, "VIOP 17(2)")


def check_new(account: Account, permissions: AccountPermissions) -> None:
    check_active(permissions.membership)
    names = {"member": permissions.membership.member, "institution": account.institution}
    if account.type == AccountType.OMNIBUS and not permissions.omnibus:
        message = _("The clearing house has stopped %(member)s from opening omnibus accounts.")
        raise AccountRefused("type", "omnibus", message % names, "VIOP 17(3)")
    if account.type == AccountType.MARKET_MAKER:
        if not permissions.market_maker:
            message = _("The clearing house has no record that %(member)s is a market maker.")
            raise AccountRefused("type", "market_maker", message % names, "VIOP 17(1)")
        if account.institution:
            message = _("A market maker's account is the member's own.")
            raise AccountRefused("institution", "market_maker", message, "VIOP 17(1)")
    if account.market != Market.VIOP and account.function != AccountFunction.COMBINED:
        message = _("Only VIOP has separate trading and custody accounts.")
        raise AccountRefused("function", "function", message, "VIOP 15(1)")
    if account.market != Market.DEBT and not account.ccp:
        message = _("Only the Debt Securities Market has business without the CCP service.")
        raise AccountRefused("ccp", "ccp", message, "Debt 36(5)")
    if account.investor:
        check_investor(account)
    if account.institution and account.institution.ended_at:
        message = _("%(institution)s is no longer a trading institution of %(member)s.")
        raise AccountRefused("institution", "institution", message % names)
