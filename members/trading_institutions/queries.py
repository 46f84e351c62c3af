from django.db.models import QuerySet
from django.utils.translation import gettext as _

from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from members.institutions.models import Member
from members.trading_institutions.models import TradingInstitution


def attached_to(member: Member, market: str) -> QuerySet[TradingInstitution]:
    return TradingInstitution.objects.filter(member=member, market=market, ended_at=None)


def institution_of(member: Member, market: str, code: str) -> TradingInstitution:
    if institution := attached_to(member, market).filter(code=code).first():
        return institution
    message = _("%(member)s has no trading institution %(code)s in %(market)s.")
    names = {"member": member, "code": code, "market": Market(market).label}
    raise Refusal("institution.unknown", message % names)
