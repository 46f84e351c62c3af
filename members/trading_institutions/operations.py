"""A general member takes on a trading institution, and parts with it (Debt 11, VIOP 11)."""

from django.db.models import Q
from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.refusals import Refusal
from members.accounts.checks import check_active
from members.accounts.queries import membership_of
from members.institutions.models import Member, MembershipType
from members.trading_institutions.models import BreachStatus, TradingInstitution
from members.trading_institutions.queries import attached_to

SHOWN = 10


def register_institution(
    *, member: Member, market: str, code: str, name: str, tax_number: str
) -> TradingInstitution:
    locks.take(locks.Lock.ACCOUNTS)
    membership = membership_of(member, market)
    check_active(membership)
    if membership.type != MembershipType.GENERAL:
        message = _("Only a general member clears for trading institutions.")
        raise Refusal("institution.direct", message, article="Debt 11(1), VIOP 11(1)")
    if same := attached_to(member, market).filter(Q(code=code) | Q(tax_number=tax_number)).first():
        message = _("%(name)s is already registered with that code or tax number.")
        raise Refusal("institution.known", message % {"name": same.name})
    institution = TradingInstitution.objects.create(
        member=member,
        market=market,
        code=code,
        name=name,
        tax_number=tax_number,
        registered_at=clock.now(),
    )
    audit.record("institution.registered", institution, member_id=member.pk, code=code)
    return institution


def check_not_ended(institution: TradingInstitution) -> None:
    if institution.ended_at:
        message = _("%(code)s is no longer a trading institution of %(member)s.")
        names = {"code": institution.code, "member": institution.member}
        raise Refusal("institution.ended", message % names)


def end_institution(institution: TradingInstitution) -> None:
    """The general member is released only when no account is left (Debt 11(3))."""
    locks.take(locks.Lock.ACCOUNTS)
    check_not_ended(institution)
    still_open = institution.accounts.filter(closed_at=None).order_by("code")
    if codes := list(still_open.values_list("code", flat=True)[:SHOWN]):
        message = _("Close or port its accounts first. Among those still open: %(codes)s.")
        raise Refusal(
            "institution.accounts",
            message % {"codes": ", ".join(codes)},
            article="Debt 11(3), VIOP 11(3)",
        )
    if institution.breaches.filter(status=BreachStatus.REQUESTED).exists():
        message = _("A take-over of its clients awaits the clearing house's decision.")
        raise Refusal("institution.take_over", message, article="Debt 12(4), VIOP 12(4)")
    institution.ended_at = clock.now()
    institution.save()
    audit.record(
        "institution.ended", institution, member_id=institution.member_id, code=institution.code
    )
