import django.contrib.auth.validators
import django.contrib.postgres.fields
import django.db.models.deletion
import django.db.models.functions.text
from django.db import migrations, models

import clearing_portal.audit.history
from clearing_portal.migrating import CreateModels


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        CreateModels(
            [
                migrations.CreateModel(
                    name="Member",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("code", models.CharField(max_length=32, unique=True, verbose_name="code")),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("bank", "Bank"),
                                    ("brokerage", "Brokerage house"),
                                    ("central_bank", "Central bank"),
                                ],
                                max_length=16,
                                verbose_name="kind",
                            ),
                        ),
                        (
                            "capital_group",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="capital group"
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "member",
                        "ordering": ["code"],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="User",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("password", models.CharField(max_length=128, verbose_name="password")),
                        (
                            "last_login",
                            models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                        ),
                        (
                            "username",
                            models.CharField(
                                max_length=150,
                                unique=True,
                                validators=[
                                    django.contrib.auth.validators.UnicodeUsernameValidator()
                                ],
                                verbose_name="username",
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "email",
                            models.EmailField(
                                blank=True, max_length=254, verbose_name="e-mail address"
                            ),
                        ),
                        (
                            "roles",
                            django.contrib.postgres.fields.ArrayField(
                                base_field=models.CharField(
                                    choices=[
                                        ("operations", "Operations"),
                                        ("risk", "Risk"),
                                        ("default_committee", "Default Committee"),
                                        ("auditor", "Auditor"),
                                        ("administrator", "Administrator"),
                                        ("member_viewer", "Member's viewer"),
                                        ("member_maker", "Member's maker"),
                                        ("member_approver", "Member's approver"),
                                        ("member_administrator", "Member's administrator"),
                                        ("exchange", "Exchange"),
                                    ],
                                    max_length=32,
                                ),
                                blank=True,
                                default=list,
                                size=None,
                                verbose_name="roles",
                            ),
                        ),
                        ("is_active", models.BooleanField(default=True, verbose_name="active")),
                        ("session_number", models.PositiveIntegerField(default=0)),
                        (
                            "member",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="users",
                                to="members.member",
                                verbose_name="member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "user",
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                django.db.models.functions.text.Lower("username"),
                                name="username_in_any_case",
                                violation_error_message="A user with that name, in any letter case, already exists.",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(
                                        ("member", None),
                                        (
                                            "roles__contained_by",
                                            [
                                                "administrator",
                                                "auditor",
                                                "default_committee",
                                                "exchange",
                                                "operations",
                                                "risk",
                                            ],
                                        ),
                                    ),
                                    models.Q(
                                        ("member__isnull", False),
                                        (
                                            "roles__contained_by",
                                            [
                                                "member_administrator",
                                                "member_approver",
                                                "member_maker",
                                                "member_viewer",
                                            ],
                                        ),
                                    ),
                                    _connector="OR",
                                ),
                                name="user_roles_fit_employer",
                                violation_error_message="A member's user takes only members' roles, and those roles need a member.",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(("roles__overlap", ["exchange"]), _negated=True),
                                    ("roles__contained_by", ["exchange"]),
                                    _connector="OR",
                                ),
                                name="exchange_has_no_other_role",
                                violation_error_message="The exchange's user takes no other role.",
                            ),
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
            ]
        )
    ]
