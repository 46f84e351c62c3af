import django.db.models.deletion
import pgtrigger.compiler
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import clearing_portal.access.actors
import clearing_portal.audit.history
from clearing_portal.migrating import CreateModels


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("collateral", "0001_initial"),
    ]

    operations = [
        CreateModels(
            [
                migrations.CreateModel(
                    name="Default",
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
                        ("date", models.DateField(db_index=True)),
                        ("amount", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("cured_at", models.DateTimeField(null=True)),
                        (
                            "obligation",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="default",
                                to="clearing_portal.obligation",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "default",
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalDefault",
                    fields=[
                        (
                            "id",
                            models.BigIntegerField(
                                auto_created=True, blank=True, db_index=True, verbose_name="ID"
                            ),
                        ),
                        (
                            "action_id",
                            models.UUIDField(
                                db_index=True,
                                default=clearing_portal.access.actors.current_action_id,
                            ),
                        ),
                        (
                            "actor",
                            models.CharField(
                                default=clearing_portal.access.actors.current_actor_name,
                                max_length=150,
                            ),
                        ),
                        ("date", models.DateField(db_index=True)),
                        ("amount", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("cured_at", models.DateTimeField(null=True)),
                        ("history_id", models.AutoField(primary_key=True, serialize=False)),
                        ("history_date", models.DateTimeField(db_index=True)),
                        ("history_change_reason", models.TextField(null=True)),
                        (
                            "history_type",
                            models.CharField(
                                choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")],
                                max_length=1,
                            ),
                        ),
                        (
                            "history_user",
                            models.ForeignKey(
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.SET_NULL,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "obligation",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="clearing_portal.obligation",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical default",
                        "verbose_name_plural": "historical defaults",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="430af665c6f9d2d0aa4b58e03830d15aa7c8b50e",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_1cc00",
                                    table="defaults_historicaldefault",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
            ]
        )
    ]
