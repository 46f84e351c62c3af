"""The ways into the API. None of them goes round the second factor."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from members.apikeys.models import ApiKey
from members.apikeys.queries import usable_key
from members.signin.queries import lacks_second_factor, needs_second_factor
from members.users.models import User


class KeyAuthentication(authentication.BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, ApiKey] | None:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        if key := usable_key(secret.strip()):
            return key.user, key
        raise AuthenticationFailed(_("The key is unknown, expired or revoked."))

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class DemoPasswordAuthentication(authentication.BasicAuthentication):
    """A password alone serves only where no second factor is asked for, which is in the demo."""

    def authenticate_credentials(self, userid: str, password: str, request: Any = None) -> Any:
        if "\0" in userid or needs_second_factor(User.objects.filter(username=userid).first()):
            raise AuthenticationFailed(_("Use an API key: Authorization: Bearer KEY."))
        return super().authenticate_credentials(userid, password, request)


class VerifiedSessionAuthentication(authentication.SessionAuthentication):
    def authenticate(self, request: Request) -> Any:
        found = super().authenticate(request)
        if found and lacks_second_factor(found[0]):
            raise AuthenticationFailed(_("This session has not given its second factor."))
        return found
