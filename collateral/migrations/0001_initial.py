import django.contrib.postgres.fields
import django.core.serializers.json
import django.db.models.deletion
import django.db.models.expressions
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
        ("settlement", "0001_initial"),
    ]

    operations = [
        CreateModels(
            [
                migrations.CreateModel(
                    name="InterestRun",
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
                        (
                            "market",
                            models.CharField(
                                choices=[("debt", "Debt Securities"), ("viop", "VIOP")],
                                max_length=32,
                            ),
                        ),
                        ("date", models.DateField()),
                        ("snapshot_at", models.DateTimeField()),
                        ("credited_at", models.DateTimeField()),
                        ("rate", models.DecimalField(decimal_places=6, max_digits=9)),
                        ("is_standing_rate", models.BooleanField()),
                        ("days", models.PositiveSmallIntegerField()),
                        ("year_days", models.PositiveSmallIntegerField()),
                        ("least_balance", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("reserve_share", models.DecimalField(decimal_places=4, max_digits=5)),
                        ("tax_share", models.DecimalField(decimal_places=4, max_digits=5)),
                        ("commission_share", models.DecimalField(decimal_places=4, max_digits=5)),
                        ("earning_balance", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("gross", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("tax", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("commission", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("net", models.DecimalField(decimal_places=2, max_digits=22)),
                    ],
                    options={
                        "verbose_name": "interest distribution",
                        "constraints": [
                            models.UniqueConstraint(fields=("market", "date"), name="paid_once")
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="69d23fca7fbfb8c644765643e1348636354ad6bc",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_c01fa",
                                    table="collateral_interestrun",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Accrual",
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
                        (
                            "outcome",
                            models.CharField(
                                choices=[
                                    ("credited", "Credited"),
                                    ("too_small", "Balance too small"),
                                    ("opted_out", "Opted out"),
                                ],
                                max_length=12,
                            ),
                        ),
                        ("balance", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("gross", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("tax", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("commission", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("net", models.DecimalField(decimal_places=2, max_digits=22)),
                        (
                            "account",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "credited_to",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "run",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="accruals",
                                to="collateral.interestrun",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "interest accrual",
                        "constraints": [
                            models.UniqueConstraint(fields=("run", "account"), name="one_accrual"),
                            models.CheckConstraint(
                                condition=models.Q(
                                    (
                                        "gross",
                                        django.db.models.expressions.CombinedExpression(
                                            django.db.models.expressions.CombinedExpression(
                                                models.F("net"), "+", models.F("tax")
                                            ),
                                            "+",
                                            models.F("commission"),
                                        ),
                                    ),
                                    ("net__gte", 0),
                                ),
                                name="interest_adds_up",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="a82c9dcb34cc2dd66cc319c806782bd54aa0ba4a",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_c0048",
                                    table="collateral_accrual",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="MarginRun",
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
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("viop", "VIOP day end"),
                                    ("debt", "Debt Securities day end"),
                                    ("additional", "Day end of additional margin"),
                                    ("intraday", "Intraday"),
                                    ("check", "Check for a call"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("date", models.DateField(db_index=True)),
                        ("at", models.DateTimeField(db_index=True)),
                        ("data_version", models.BigIntegerField()),
                        ("rules_version", models.BigIntegerField()),
                        ("last_entry_id", models.BigIntegerField()),
                        ("last_trade_id", models.BigIntegerField()),
                        ("last_transfer_id", models.BigIntegerField()),
                        ("asset_facts", models.JSONField()),
                    ],
                    options={
                        "verbose_name": "margin run",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("kind__in", ["viop", "debt", "additional"])),
                                fields=("kind", "date"),
                                name="one_run",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="044f68a0aa6aa9107ceef9f6fec31f6f3989e3e1",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_ebe23",
                                    table="collateral_marginrun",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="MarginResult",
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
                        ("pnl", models.DecimalField(decimal_places=2, max_digits=22)),
                        (
                            "required",
                            models.DecimalField(decimal_places=2, max_digits=22, null=True),
                        ),
                        ("collateral", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("cash", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("unpaid_profit", models.DecimalField(decimal_places=2, max_digits=22)),
                        (
                            "deficit",
                            models.DecimalField(decimal_places=2, max_digits=22, null=True),
                        ),
                        ("above_maintenance", models.BooleanField()),
                        ("to_call", models.DecimalField(decimal_places=2, max_digits=22)),
                        (
                            "account",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="margin_results",
                                to="members.account",
                            ),
                        ),
                        (
                            "run",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="results",
                                to="collateral.marginrun",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "margin result",
                        "constraints": [
                            models.UniqueConstraint(fields=("run", "account"), name="one_margin")
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="a14bb312e8c783196da0df59428608141210aacf",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_93841",
                                    table="collateral_marginresult",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Call",
                    fields=[
                        (
                            "obligation",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                primary_key=True,
                                related_name="call",
                                serialize=False,
                                to="clearing_portal.obligation",
                            ),
                        ),
                        (
                            "already_called",
                            models.DecimalField(
                                decimal_places=2,
                                help_text="Unpaid on earlier calls, and not called again.",
                                max_digits=22,
                            ),
                        ),
                        (
                            "result",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="calls",
                                to="collateral.marginresult",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "call",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="f4af128f509937737ddaf57825c43b2b616bec63",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_bab38",
                                    table="collateral_call",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ConcentrationCheck",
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
                        (
                            "pool",
                            models.CharField(
                                choices=[
                                    ("debt_margin", "Debt Securities margin"),
                                    ("viop_margin", "VIOP margin"),
                                    ("viop_fund", "VIOP guarantee fund"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("at", models.DateTimeField(db_index=True)),
                        ("on_demand", models.BooleanField()),
                        ("limit", models.DecimalField(decimal_places=4, max_digits=5)),
                        ("article", models.CharField(max_length=100)),
                        ("total", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("largest", models.CharField(blank=True, max_length=200)),
                        (
                            "largest_share",
                            models.DecimalField(decimal_places=6, max_digits=7, null=True),
                        ),
                        ("over_limit", models.PositiveIntegerField()),
                        (
                            "groups",
                            models.JSONField(
                                encoder=django.core.serializers.json.DjangoJSONEncoder
                            ),
                        ),
                        ("unpriced", models.JSONField(default=list)),
                    ],
                    options={
                        "verbose_name": "concentration check",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="2de68e1d6daba3d23fe4e07d032086fb05fe3ac3",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_e9e4d",
                                    table="collateral_concentrationcheck",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ConcentrationWarning",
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
                        (
                            "pool",
                            models.CharField(
                                choices=[
                                    ("debt_margin", "Debt Securities margin"),
                                    ("viop_margin", "VIOP margin"),
                                    ("viop_fund", "VIOP guarantee fund"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("group", models.CharField(max_length=200)),
                        (
                            "quantity",
                            models.DecimalField(
                                decimal_places=6, max_digits=26, verbose_name="quantity"
                            ),
                        ),
                        ("warned_at", models.DateTimeField()),
                        ("ended_at", models.DateTimeField(null=True)),
                        (
                            "asset",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.asset",
                            ),
                        ),
                        (
                            "entry",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.entry",
                            ),
                        ),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "concentration warning",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("ended_at", None)),
                                fields=("pool", "member", "asset", "entry"),
                                name="warned_once",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="GroupParameters",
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
                        ("date", models.DateField()),
                        ("group", models.CharField(max_length=64)),
                        (
                            "price_scan",
                            models.DecimalField(decimal_places=8, max_digits=12, null=True),
                        ),
                        ("calendar_charge", models.DecimalField(decimal_places=8, max_digits=20)),
                        (
                            "short_option_minimum",
                            models.DecimalField(decimal_places=8, max_digits=20, null=True),
                        ),
                        (
                            "load",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.load",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "risk parameters",
                        "verbose_name_plural": "risk parameters",
                        "abstract": False,
                        "indexes": [
                            models.Index(
                                fields=["group", "-date"], name="collateral__group_fa4155_idx"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="ecde3392355898390aa7aaf3f43cd1e4a54b11aa",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_a85af",
                                    table="collateral_groupparameters",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalConcentrationWarning",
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
                        (
                            "pool",
                            models.CharField(
                                choices=[
                                    ("debt_margin", "Debt Securities margin"),
                                    ("viop_margin", "VIOP margin"),
                                    ("viop_fund", "VIOP guarantee fund"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("group", models.CharField(max_length=200)),
                        (
                            "quantity",
                            models.DecimalField(
                                decimal_places=6, max_digits=26, verbose_name="quantity"
                            ),
                        ),
                        ("warned_at", models.DateTimeField()),
                        ("ended_at", models.DateTimeField(null=True)),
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
                            "asset",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="clearing_portal.asset",
                            ),
                        ),
                        (
                            "entry",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="clearing_portal.entry",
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
                            "member",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical concentration warning",
                        "verbose_name_plural": "historical concentration warnings",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="6952dffc72430380c4283a1f914e05ab38a932db",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_94bd8",
                                    table="collateral_historicalconcentrationwarning",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalOrderBlock",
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
                        (
                            "market",
                            models.CharField(
                                choices=[("debt", "Debt Securities"), ("viop", "VIOP")],
                                max_length=32,
                            ),
                        ),
                        (
                            "cause",
                            models.CharField(
                                choices=[
                                    ("risk_limit", "Far over the risk limit"),
                                    ("unpaid_call", "An unpaid call"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("all_orders", models.BooleanField()),
                        ("article", models.CharField(max_length=64)),
                        ("imposed_at", models.DateTimeField()),
                        ("lifted_at", models.DateTimeField(null=True)),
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
                            "account",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.account",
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
                            "member",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical order block",
                        "verbose_name_plural": "historical order blocks",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="154acc0dbf87808b223c8696af9a109786dce6c2",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_0d7e7",
                                    table="collateral_historicalorderblock",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="Porting",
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
                        (
                            "market",
                            models.CharField(
                                choices=[("debt", "Debt Securities"), ("viop", "VIOP")],
                                max_length=32,
                                verbose_name="market",
                            ),
                        ),
                        (
                            "basis",
                            models.CharField(
                                choices=[
                                    ("consent", "The clients' written consent"),
                                    (
                                        "designated",
                                        "Named in the member's agreement with the clearing house",
                                    ),
                                    ("agreed", "Agreed between the two members"),
                                    ("found", "Found by the clearing house"),
                                ],
                                max_length=12,
                                verbose_name="basis",
                            ),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("offered", "Awaiting the transferee"),
                                    ("accepted", "Awaiting the clearing house"),
                                    ("unreconciled", "Ported, awaiting reconciliation"),
                                    ("done", "Ported"),
                                    ("withdrawn", "Withdrawn by the transferor"),
                                    ("declined", "Declined by the transferee"),
                                    ("refused", "Refused by the clearing house"),
                                ],
                                default="offered",
                                max_length=12,
                                verbose_name="status",
                            ),
                        ),
                        ("offered_at", models.DateTimeField(verbose_name="offered")),
                        ("accepted_at", models.DateTimeField(null=True, verbose_name="accepted")),
                        ("ported_at", models.DateTimeField(null=True, verbose_name="ported")),
                        (
                            "reconciled_at",
                            models.DateTimeField(null=True, verbose_name="reconciled"),
                        ),
                        ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                        (
                            "consent",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.document",
                            ),
                        ),
                        (
                            "institution",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.tradinginstitution",
                            ),
                        ),
                        (
                            "transferee",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                        (
                            "transferor",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "porting",
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("transferor", models.F("transferee")), _negated=True
                                ),
                                name="two_members",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("basis", "consent"), ("consent", None), _negated=True
                                ),
                                name="consent_in_writing",
                            ),
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalPortedAccount",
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
                            "source",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "target",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "porting",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="collateral.porting",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical ported account",
                        "verbose_name_plural": "historical ported accounts",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="d307fb863514f88702cc1038a946e24a25ad7c05",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_72a09",
                                    table="collateral_historicalportedaccount",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalPorting",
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
                        (
                            "market",
                            models.CharField(
                                choices=[("debt", "Debt Securities"), ("viop", "VIOP")],
                                max_length=32,
                                verbose_name="market",
                            ),
                        ),
                        (
                            "basis",
                            models.CharField(
                                choices=[
                                    ("consent", "The clients' written consent"),
                                    (
                                        "designated",
                                        "Named in the member's agreement with the clearing house",
                                    ),
                                    ("agreed", "Agreed between the two members"),
                                    ("found", "Found by the clearing house"),
                                ],
                                max_length=12,
                                verbose_name="basis",
                            ),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("offered", "Awaiting the transferee"),
                                    ("accepted", "Awaiting the clearing house"),
                                    ("unreconciled", "Ported, awaiting reconciliation"),
                                    ("done", "Ported"),
                                    ("withdrawn", "Withdrawn by the transferor"),
                                    ("declined", "Declined by the transferee"),
                                    ("refused", "Refused by the clearing house"),
                                ],
                                default="offered",
                                max_length=12,
                                verbose_name="status",
                            ),
                        ),
                        ("offered_at", models.DateTimeField(verbose_name="offered")),
                        ("accepted_at", models.DateTimeField(null=True, verbose_name="accepted")),
                        ("ported_at", models.DateTimeField(null=True, verbose_name="ported")),
                        (
                            "reconciled_at",
                            models.DateTimeField(null=True, verbose_name="reconciled"),
                        ),
                        ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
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
                            "consent",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="clearing_portal.document",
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
                            "institution",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.tradinginstitution",
                            ),
                        ),
                        (
                            "transferee",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                        (
                            "transferor",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical porting",
                        "verbose_name_plural": "historical portings",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="5704d76d8cb962985d1d82ca1888633e44c2dd53",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_783ad",
                                    table="collateral_historicalporting",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalReplacementNotice",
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
                        ("explanation", models.TextField()),
                        ("issued_at", models.DateTimeField()),
                        ("business_days", models.PositiveSmallIntegerField()),
                        ("last_day", models.DateField()),
                        ("ran_out", models.BooleanField(default=False)),
                        ("withdrawn_at", models.DateTimeField(null=True)),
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
                            "asset",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="clearing_portal.asset",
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
                            "member",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical replacement notice",
                        "verbose_name_plural": "historical replacement notices",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="2ae82b01ac47df83d3315d248cdd31ac7d241d3a",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_8b1da",
                                    table="collateral_historicalreplacementnotice",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalSurcharge",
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
                        ("share", models.DecimalField(decimal_places=4, max_digits=5)),
                        ("imposed_at", models.DateTimeField()),
                        ("ended_at", models.DateTimeField(null=True)),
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
                            "member",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical rise in additional margin",
                        "verbose_name_plural": "historical rise in additional margins",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="043fc47887d708dada39aee35f7053f2eb6cb616",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_97bf7",
                                    table="collateral_historicalsurcharge",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="InterestInstruction",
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
                        ("earns", models.BooleanField()),
                        ("given_at", models.DateTimeField()),
                        ("effective_from", models.DateField()),
                        (
                            "account",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "membership",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.membership",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "interest instruction",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="3ed0f731099e30aa37ad2313719879f6e24a85e6",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_22346",
                                    table="collateral_interestinstruction",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="InterestRate",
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
                        (
                            "market",
                            models.CharField(
                                choices=[("debt", "Debt Securities"), ("viop", "VIOP")],
                                max_length=32,
                            ),
                        ),
                        ("date", models.DateField(db_index=True)),
                        ("rate", models.DecimalField(decimal_places=6, max_digits=9)),
                        ("entered_at", models.DateTimeField()),
                        (
                            "actor",
                            models.CharField(
                                default=clearing_portal.access.actors.current_actor_name,
                                max_length=150,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "interest rate",
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("rate__gte", 0)), name="rate_earned"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="f7c0f0eef5c71a039f7f688c5bf934e0e451b14e",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_e965c",
                                    table="collateral_interestrate",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="InterGroupSpread",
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
                        ("date", models.DateField()),
                        ("priority", models.PositiveIntegerField()),
                        ("first_group", models.CharField(max_length=64)),
                        ("first_ratio", models.DecimalField(decimal_places=8, max_digits=20)),
                        ("second_group", models.CharField(max_length=64)),
                        ("second_ratio", models.DecimalField(decimal_places=8, max_digits=20)),
                        ("credit_rate", models.DecimalField(decimal_places=8, max_digits=9)),
                        (
                            "load",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.load",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "inter-group spread",
                        "abstract": False,
                        "indexes": [
                            models.Index(
                                fields=["-date", "-load"], name="collateral__date_27d7f9_idx"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="75c47b5b40ba877aff1ce12bee99d67f6dbe9032",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_c2c06",
                                    table="collateral_intergroupspread",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="LimitCheck",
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
                        (
                            "standing",
                            models.CharField(
                                choices=[
                                    ("within", "Within the limit"),
                                    ("over", "Over the limit"),
                                    ("no_limit", "No limit is set"),
                                ],
                                max_length=8,
                            ),
                        ),
                        ("required", models.DecimalField(decimal_places=2, max_digits=24)),
                        ("limit", models.DecimalField(decimal_places=2, max_digits=24, null=True)),
                        ("by_market", models.JSONField()),
                        ("unmargined", models.PositiveIntegerField()),
                        ("surcharge", models.DecimalField(decimal_places=4, max_digits=5)),
                        ("additional", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("day_ends_over", models.PositiveIntegerField()),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="limit_checks",
                                to="members.member",
                            ),
                        ),
                        (
                            "run",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="limit_checks",
                                to="collateral.marginrun",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "risk limit check",
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("run", "member"), name="one_limit_check"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="289b55425106f96a0813d553b7974b0d0e85dac5",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_be126",
                                    table="collateral_limitcheck",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Movement",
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
                        ("reference", models.CharField(max_length=200)),
                        ("part", models.PositiveSmallIntegerField(default=1)),
                        ("substitution", models.BooleanField(default=False)),
                        (
                            "action",
                            models.CharField(
                                choices=[
                                    ("receive", "Receipt from outside"),
                                    ("pay_out", "Payment to outside"),
                                    ("deposit", "Deposit"),
                                    ("withdraw", "Withdrawal"),
                                    ("cover", "Cover of a settlement debt"),
                                ],
                                max_length=12,
                            ),
                        ),
                        (
                            "quantity",
                            models.DecimalField(
                                decimal_places=6, max_digits=26, verbose_name="quantity"
                            ),
                        ),
                        ("instructed_at", models.DateTimeField()),
                        ("booked_at", models.DateTimeField(db_index=True)),
                        ("written_instruction", models.CharField(blank=True, max_length=200)),
                        (
                            "account",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="movements",
                                to="members.account",
                            ),
                        ),
                        (
                            "asset",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.asset",
                            ),
                        ),
                        (
                            "entry",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.entry",
                            ),
                        ),
                        (
                            "sender",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                        (
                            "source",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "movement",
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("reference", "sender", "part"),
                                name="one_movement",
                                nulls_distinct=False,
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="73abf2f725d30f9cace8106ed5a66ce30ffb4f63",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_8d3ab",
                                    table="collateral_movement",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="OrderBlock",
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
                        (
                            "market",
                            models.CharField(
                                choices=[("debt", "Debt Securities"), ("viop", "VIOP")],
                                max_length=32,
                            ),
                        ),
                        (
                            "cause",
                            models.CharField(
                                choices=[
                                    ("risk_limit", "Far over the risk limit"),
                                    ("unpaid_call", "An unpaid call"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("all_orders", models.BooleanField()),
                        ("article", models.CharField(max_length=64)),
                        ("imposed_at", models.DateTimeField()),
                        ("lifted_at", models.DateTimeField(null=True)),
                        (
                            "account",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="order_blocks",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "order block",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("lifted_at", None)),
                                fields=("member", "market", "account"),
                                name="one_order_block",
                                nulls_distinct=False,
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="PortedAccount",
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
                        (
                            "source",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "target",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "porting",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="accounts",
                                to="collateral.porting",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "ported account",
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("porting", "source"), name="ported_once"
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="ReplacementNotice",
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
                        ("explanation", models.TextField()),
                        ("issued_at", models.DateTimeField()),
                        ("business_days", models.PositiveSmallIntegerField()),
                        ("last_day", models.DateField()),
                        ("ran_out", models.BooleanField(default=False)),
                        ("withdrawn_at", models.DateTimeField(null=True)),
                        (
                            "asset",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.asset",
                            ),
                        ),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "replacement notice",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("withdrawn_at", None)),
                                fields=("member", "asset"),
                                name="one_replacement",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="RiskArray",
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
                        ("date", models.DateField()),
                        (
                            "losses",
                            django.contrib.postgres.fields.ArrayField(
                                base_field=models.FloatField(), size=16
                            ),
                        ),
                        ("delta", models.FloatField()),
                        ("delta_scale", models.FloatField()),
                        (
                            "contract",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.contract",
                            ),
                        ),
                        (
                            "load",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.load",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "risk array",
                        "abstract": False,
                        "indexes": [
                            models.Index(
                                fields=["contract", "-date"], name="collateral__contrac_a56663_idx"
                            ),
                            models.Index(fields=["date"], name="collateral__date_5a43b8_idx"),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="d3be245b491401100da1a2062ed03a7718c38575",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_af52c",
                                    table="collateral_riskarray",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Surcharge",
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
                        ("share", models.DecimalField(decimal_places=4, max_digits=5)),
                        ("imposed_at", models.DateTimeField()),
                        ("ended_at", models.DateTimeField(null=True)),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="surcharges",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "rise in additional margin",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("ended_at", None)),
                                fields=("member",),
                                name="one_surcharge",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
            ]
        )
    ]
