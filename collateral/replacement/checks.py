from django.utils.translation import gettext as _

from clearing_portal.marketdata.models import Asset
from collateral.movements.checks import MovementRefused
from collateral.replacement.queries import own_accounts, standing_notices
from members.accounts.models import Account


def check_not_named(account: Account, asset: Asset) -> None:
    """For a deposit."""
    named = standing_notices().filter(member=account.member_id, asset=asset)
    if named.exists() and own_accounts().filter(pk=account.pk).exists():
        message = _("%(asset)s is under a replacement notice, so %(account)s cannot take it.")
        names = {"asset": asset, "account": account}
        raise MovementRefused("asset", "to_be_replaced", message % names, "VIOP 44(2)")
