from collections.abc import Iterator

from django.utils.translation import gettext as _

from members.institutions.models import Membership
from members.institutions.open_items import BEFORE_BECOMING_DIRECT, BEFORE_LEAVING
from members.trading_institutions.queries import attached_to


def attached_institutions(membership: Membership) -> Iterator[str]:
    attached = attached_to(membership.member, membership.market)
    if codes := sorted(attached.values_list("code", flat=True)):
        yield _("Trading institutions are still attached: %s.") % ", ".join(codes)


BEFORE_BECOMING_DIRECT.append(attached_institutions)
BEFORE_LEAVING.append(attached_institutions)
