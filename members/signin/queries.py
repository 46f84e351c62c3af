from typing import Any

from django.conf import settings
from django_otp.plugins.otp_totp.models import TOTPDevice


def authenticator_of(user: Any) -> TOTPDevice | None:
    device: TOTPDevice | None = TOTPDevice.objects.filter(user=user, confirmed=True).first()
    return device


def needs_second_factor(user: Any) -> bool:
    """Everyone does, except in the demo, where only those who have set one up are asked."""
    return settings.REQUIRE_SECOND_FACTOR or authenticator_of(user) is not None


def lacks_second_factor(user: Any) -> bool:
    """For a session's user: whether a code is needed and has not been given."""
    return not user.is_verified() and needs_second_factor(user)
