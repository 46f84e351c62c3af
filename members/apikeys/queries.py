import hashlib

from clearing_portal.clock import queries as clock
from members.apikeys.models import ApiKey


def digest_of(secret: str) -> str:
    """A secret is 256 random bits, so a quick hash is enough."""
    return hashlib.sha256(secret.encode()).hexdigest()


def usable_key(secret: str) -> ApiKey | None:
    keys = ApiKey.objects.filter(revoked_at=None, expires_at__gt=clock.now(), user__is_active=True)
    return keys.filter(digest=digest_of(secret)).select_related("user").first()
