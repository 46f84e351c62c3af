from django.conf import settings
from django.contrib.auth.models import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import ADMINISTRATORS, EXCHANGE, HOUSE, MEMBERS, Role, Roles


class PortalUser(AbstractBaseUser):
    """What the base needs to know of a user. Rights come from roles alone."""

    username = models.CharField(
        _("username"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(_("name"), max_length=200, blank=True)
    email = models.EmailField(_("e-mail address"), blank=True)
    member = models.ForeignKey(
        settings.MEMBER_MODEL,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="users",
        verbose_name=_("member"),
    )
    roles = ArrayField(
        models.CharField(max_length=32, choices=Role.choices),
        default=list,
        blank=True,
        verbose_name=_("roles"),
    )
    is_active = models.BooleanField(_("active"), default=True)

    objects = BaseUserManager()

    USERNAME_FIELD = "username"
    member_path = "member"

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(
                Lower("username"),
                name="username_in_any_case",
                violation_error_message=_(
                    "A user with that name, in any letter case, already exists."
                ),
            ),
            models.CheckConstraint(
                name="user_roles_fit_employer",
                condition=Q(member=None, roles__contained_by=sorted(map(str, HOUSE | EXCHANGE)))
                | Q(member__isnull=False, roles__contained_by=sorted(map(str, MEMBERS))),
                violation_error_message=_(
                    "A member's user takes only members' roles, and those roles need a member."
                ),
            ),
            models.CheckConstraint(
                name="exchange_has_no_other_role",
                condition=~Q(roles__overlap=sorted(map(str, EXCHANGE)))
                | Q(roles__contained_by=sorted(map(str, EXCHANGE))),
                violation_error_message=_("The exchange's user takes no other role."),
            ),
        ]

    def __str__(self) -> str:
        return self.username

    def has_role(self, roles: Roles) -> bool:
        return self.is_active and not roles.isdisjoint(self.roles)

    @property
    def is_exchange(self) -> bool:
        return self.has_role(EXCHANGE)

    @property
    def role_names(self) -> str:
        return ", ".join(str(Role(role).label) for role in self.roles)

    # Django's admin asks these three.
    @property
    def is_staff(self) -> bool:
        return self.has_role(ADMINISTRATORS)

    def has_perm(self, permission: str, obj: object = None) -> bool:
        return self.is_staff

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_staff
