import secrets
from datetime import timedelta

from django.utils.translation import gettext as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import SIGNED_IN
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.refusals import Refusal
from members.apikeys.models import ApiKey
from members.apikeys.queries import digest_of
from members.users.operations import require_manager_of

LONGEST_DAYS = 366
SHOWN_CHARACTERS = 10


def create_key(*, actor: Actor, name: str, days: int) -> tuple[ApiKey, str]:
    """A user makes keys for themselves alone. The secret is returned here and never again."""
    with action(actor) as now:
        actor.require(SIGNED_IN)
        if not 1 <= days <= LONGEST_DAYS:
            message = _("A key lasts from 1 to %(days)s days.") % {"days": LONGEST_DAYS}
            raise Refusal("key.lifetime", message)
        assert actor.user_id is not None
        secret = f"cp_{secrets.token_urlsafe(32)}"
        key = ApiKey.objects.create(
            user_id=actor.user_id,
            name=name,
            prefix=secret[:SHOWN_CHARACTERS],
            digest=digest_of(secret),
            created_at=now,
            expires_at=now + timedelta(days=days),
        )
        audit.record("key.created", key, member_id=actor.member_id, key=str(key))
        return key, secret


def revoke_key(*, actor: Actor, key_id: int, note: str = "") -> ApiKey:
    """Its user or their administrator revokes a key at once, with no second person."""
    with action(actor, reason=note) as now:
        key = ApiKey.objects.select_for_update().get(pk=key_id)
        if key.user_id != actor.user_id:
            require_manager_of(actor, key.user.member_id)
        if not key.revoked_at:
            key.revoked_at = now
            key.save()
            audit.record("key.revoked", key, member_id=key.user.member_id, key=str(key))
        return key
