import logging
from functools import partial

from axes.utils import reset as unlock
from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import send_mail
from django.db import transaction
from django.db.models import F
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode
from django_otp.plugins.otp_totp.models import TOTPDevice

from clearing_portal.audit import operations as audit
from clearing_portal.audit.receivers import record_for
from clearing_portal.clock import queries as clock
from members.users.models import User

logger = logging.getLogger(__name__)


@transaction.atomic
def authenticator_to_use(user: User) -> TOTPDevice:
    """The user's authenticator, or the one that is waiting for its first code."""
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    device: TOTPDevice = TOTPDevice.objects.get_or_create(
        user=user, defaults={"name": "authenticator", "confirmed": False}
    )[0]
    return device


@transaction.atomic
def check_code(user: User, code: str) -> TOTPDevice | None:
    """A code works once, and each wrong one doubles the wait before the next try."""
    device = authenticator_to_use(user)
    if not device.verify_token(code):
        record_for(user, "user.code_refused")
        return None
    if not device.confirmed:
        device.confirmed = True
        device.save()
        record_for(user, "user.second_factor_set_up")
    record_for(user, "user.code_accepted")
    return device


def end_access(user: User) -> None:
    """End every session and revoke every key, as whoever holds them may not be the user."""
    User.objects.filter(pk=user.pk).update(session_number=F("session_number") + 1)
    for key in user.api_keys.filter(revoked_at=None):
        key.revoked_at = clock.now()
        key.save()
        audit.record("key.revoked", key, member_id=user.member_id, key=str(key))


def recover(user: User) -> None:
    """After a password was set without the old one."""
    end_access(user)
    unlock(username=user.username)
    audit.record("user.password_changed", user, member_id=user.member_id, username=user.username)


def remove_authenticator(user: User) -> None:
    """The user sets up a new one at the next sign-in."""
    end_access(user)
    TOTPDevice.objects.filter(user=user).delete()
    audit.record("user.second_factor_reset", user, member_id=user.member_id, username=user.username)


def send_password_link(user: User) -> None:
    """Mail a link that sets a password once. It is no notice, as colleagues can read those."""
    token = default_token_generator.make_token(user)
    path = reverse("set-password", args=[urlsafe_base64_encode(str(user.pk).encode()), token])
    context = {
        "username": user.username,
        "link": settings.PORTAL_URL + path,
        "hours": settings.PASSWORD_RESET_TIMEOUT // 3600,
    }
    subject, _, body = render_to_string("members/password_link.txt", context).partition("\n")
    audit.record("user.password_link", user, member_id=user.member_id, username=user.username)
    transaction.on_commit(partial(_send, subject, body.strip(), user.email))


def _send(subject: str, body: str, address: str) -> None:
    try:
        send_mail(subject, body, None, [address])
    except OSError:
        # The page must answer alike for known and unknown names. The user can ask again.
        logger.exception("A password link could not be sent")
