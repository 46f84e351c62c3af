import django.contrib.postgres.fields
import django.core.serializers.json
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
        ("members", "0001_initial"),
    ]

    operations = [
        CreateModels(
            [
                migrations.CreateModel(
                    name="Alert",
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
                        ("business_date", models.DateField()),
                        ("name", models.CharField(max_length=64)),
                        ("subject", models.CharField(max_length=200)),
                        (
                            "data",
                            models.JSONField(
                                encoder=django.core.serializers.json.DjangoJSONEncoder
                            ),
                        ),
                        ("raised_at", models.DateTimeField()),
                        ("closed_at", models.DateTimeField(null=True)),
                        ("closed_by", models.CharField(blank=True, max_length=150)),
                        ("note", models.TextField(blank=True)),
                    ],
                    options={
                        "verbose_name": "exception",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("closed_at", None)),
                                fields=("business_date", "name", "subject"),
                                name="one_open_alert",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Approval",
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
                        ("kind", models.CharField(max_length=40)),
                        ("reference", models.CharField(max_length=200)),
                        ("payload", models.JSONField()),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("pending", "Awaiting approval"),
                                    ("approved", "Approved"),
                                    ("rejected", "Rejected"),
                                    ("withdrawn", "Withdrawn"),
                                ],
                                db_index=True,
                                default="pending",
                                max_length=12,
                            ),
                        ),
                        ("reason", models.TextField(blank=True)),
                        ("entered_at", models.DateTimeField()),
                        ("decided_at", models.DateTimeField(null=True)),
                        ("note", models.TextField(blank=True)),
                        (
                            "decided_by",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "member",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "request",
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("member", "reference"),
                                name="one_request",
                                nulls_distinct=False,
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(("status", "approved"), _negated=True),
                                    models.Q(
                                        ("decided_by__isnull", False),
                                        models.Q(
                                            ("decided_by", models.F("entered_by")), _negated=True
                                        ),
                                    ),
                                    _connector="OR",
                                ),
                                name="approved_by_another",
                            ),
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="GeneralLetter",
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
                        ("number", models.CharField(max_length=32)),
                        ("subject", models.CharField(max_length=200)),
                        ("text", models.TextField(blank=True)),
                        ("issued_at", models.DateTimeField(null=True)),
                        ("rules_version", models.BigIntegerField(null=True)),
                        ("discarded", models.BooleanField(default=False)),
                        (
                            "request",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.approval",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "General Letter",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("discarded", False)),
                                fields=("number",),
                                name="one_letter",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("issued_at", None), ("discarded", False), _connector="OR"
                                ),
                                name="issued_or_discarded",
                            ),
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Amendment",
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
                        ("market", models.CharField(max_length=32)),
                        ("key", models.CharField(max_length=100)),
                        ("effective_from", models.DateField()),
                        ("value", models.JSONField()),
                        (
                            "basis",
                            models.CharField(
                                choices=[
                                    ("text", "In the text"),
                                    ("assumed", "Assumed"),
                                    ("unset", "Unset"),
                                ],
                                max_length=8,
                            ),
                        ),
                        ("article", models.CharField(max_length=64)),
                        (
                            "letter",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="amendments",
                                to="clearing_portal.generalletter",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "amendment",
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("letter", "market", "key", "effective_from"),
                                name="one_amendment",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Asset",
                    fields=[
                        (
                            "code",
                            models.CharField(
                                max_length=64,
                                primary_key=True,
                                serialize=False,
                                verbose_name="code",
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "asset_class",
                            models.CharField(
                                choices=[
                                    ("currency", "Currency"),
                                    ("gdds", "Government debt security"),
                                    ("eurobond", "Eurobond"),
                                    ("lease_certificate", "Lease certificate"),
                                    ("psds", "Private sector debt security"),
                                    ("abs", "Asset-backed security"),
                                    ("share_bist30", "Share in BIST 30"),
                                    ("share_bist100", "Share in BIST 100"),
                                    ("share", "Other share"),
                                    ("exchange_share", "Borsa İstanbul share"),
                                    ("equity_fund", "Equity fund"),
                                    ("debt_fund", "Debt fund"),
                                    ("money_fund", "Money market fund"),
                                    ("gold", "Gold, in grams"),
                                    ("gold_certificate", "The Mint's gold certificate"),
                                    ("etf", "Exchange-traded fund"),
                                ],
                                max_length=24,
                                verbose_name="class",
                            ),
                        ),
                        ("currency", models.CharField(max_length=3, verbose_name="currency")),
                        (
                            "maturity",
                            models.DateField(blank=True, null=True, verbose_name="maturity"),
                        ),
                        (
                            "capital_group",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="issuer's capital group"
                            ),
                        ),
                        (
                            "issuer",
                            models.CharField(blank=True, max_length=64, verbose_name="issuer"),
                        ),
                        (
                            "rating",
                            models.CharField(blank=True, max_length=8, verbose_name="rating"),
                        ),
                        (
                            "treasury_owned",
                            models.BooleanField(
                                default=False, verbose_name="issued by a Treasury-owned bank"
                            ),
                        ),
                        ("stripped", models.BooleanField(default=False, verbose_name="stripped")),
                        (
                            "underlying",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("currency", "Currency"),
                                    ("gdds", "Government debt security"),
                                    ("eurobond", "Eurobond"),
                                    ("lease_certificate", "Lease certificate"),
                                    ("psds", "Private sector debt security"),
                                    ("abs", "Asset-backed security"),
                                    ("share_bist30", "Share in BIST 30"),
                                    ("share_bist100", "Share in BIST 100"),
                                    ("share", "Other share"),
                                    ("exchange_share", "Borsa İstanbul share"),
                                    ("equity_fund", "Equity fund"),
                                    ("debt_fund", "Debt fund"),
                                    ("money_fund", "Money market fund"),
                                    ("gold", "Gold, in grams"),
                                    ("gold_certificate", "The Mint's gold certificate"),
                                    ("etf", "Exchange-traded fund"),
                                ],
                                max_length=24,
                                verbose_name="class that it follows",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "instrument",
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="LedgerAccount",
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
                            "code",
                            models.CharField(max_length=100, unique=True, verbose_name="code"),
                        ),
                        (
                            "overdraft",
                            models.CharField(
                                choices=[
                                    ("none", "Never negative"),
                                    ("losses", "TRY may go negative through losses"),
                                    ("any", "May be negative"),
                                ],
                                default="none",
                                max_length=8,
                            ),
                        ),
                        ("pocket", models.CharField(blank=True, db_index=True, max_length=24)),
                        (
                            "member",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                        (
                            "parent",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="pockets",
                                to="clearing_portal.ledgeraccount",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "ledger account",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="95f8a251034ffb829fe067c97e07932572ff6141",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_bd923",
                                    table="clearing_portal_ledgeraccount",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Balance",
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
                            "quantity",
                            models.DecimalField(
                                decimal_places=6, max_digits=26, verbose_name="quantity"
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
                            "account",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="balances",
                                to="clearing_portal.ledgeraccount",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "balance",
                        "constraints": [
                            models.UniqueConstraint(fields=("account", "asset"), name="one_balance")
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="only_by_posting",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="\n        IF pg_trigger_depth() < 2 THEN\n            RAISE EXCEPTION 'a balance changes only through an entry' USING ERRCODE = 'check_violation';\n        END IF;\n        RETURN NULL;\n    ",
                                    hash="193670800785da97d4c29c3a97a73352b1fa1b79",
                                    level="STATEMENT",
                                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_only_by_posting_a64b5",
                                    table="clearing_portal_balance",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="CalendarChange",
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
                                    ("closure", "Closure"),
                                    ("half_day", "Half day"),
                                    ("extension", "Extended deadline"),
                                ],
                                max_length=12,
                            ),
                        ),
                        ("day", models.DateField()),
                        ("market", models.CharField(blank=True, max_length=32)),
                        ("key", models.CharField(blank=True, max_length=100)),
                        ("until", models.TimeField(null=True)),
                        ("reason", models.TextField()),
                        ("announced_at", models.DateTimeField()),
                    ],
                    options={
                        "verbose_name": "calendar change",
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("kind", "day", "market", "key", "until"),
                                name="one_calendar_change",
                                nulls_distinct=False,
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(("kind", "extension"), ("until__isnull", False)),
                                    models.Q(
                                        models.Q(("kind", "extension"), _negated=True),
                                        ("until", None),
                                    ),
                                    _connector="OR",
                                ),
                                name="only_an_extension_has_an_hour",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="afe20c64cffb09b5372370ddf1e1ea1f1f39ea30",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_c31fe",
                                    table="clearing_portal_calendarchange",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Contract",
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
                        ("code", models.CharField(max_length=64, unique=True, verbose_name="code")),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "group",
                            models.CharField(
                                db_index=True, max_length=64, verbose_name="product group"
                            ),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("future", "Future"),
                                    ("call", "Call option"),
                                    ("put", "Put option"),
                                ],
                                max_length=8,
                                verbose_name="kind",
                            ),
                        ),
                        ("expiry", models.DateField(verbose_name="expiry")),
                        (
                            "strike",
                            models.DecimalField(
                                decimal_places=8, max_digits=20, null=True, verbose_name="strike"
                            ),
                        ),
                        (
                            "multiplier",
                            models.DecimalField(
                                decimal_places=8, max_digits=20, verbose_name="multiplier"
                            ),
                        ),
                        (
                            "settlement",
                            models.CharField(
                                choices=[("cash", "Cash"), ("physical", "Physical")],
                                max_length=8,
                                verbose_name="settlement",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "contract",
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("multiplier__gt", 0),
                                    models.Q(
                                        models.Q(("kind", "future"), ("strike", None)),
                                        models.Q(("kind__in", ["call", "put"]), ("strike__gt", 0)),
                                        _connector="OR",
                                    ),
                                ),
                                name="contract_terms",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="DemoClock",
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
                        ("offset", models.DurationField()),
                        ("paused_at", models.DateTimeField(null=True)),
                    ],
                ),
                migrations.CreateModel(
                    name="Document",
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
                        ("name", models.CharField(max_length=255)),
                        ("size", models.PositiveIntegerField()),
                        ("digest", models.CharField(max_length=64)),
                        ("content", models.BinaryField()),
                        ("uploaded_at", models.DateTimeField()),
                        (
                            "actor",
                            models.CharField(
                                default=clearing_portal.access.actors.current_actor_name,
                                max_length=150,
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
                        "verbose_name": "document",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="b4fe9f85c223606327087c5e77edfd0f816f99da",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_0213a",
                                    table="clearing_portal_document",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Entry",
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
                            "reference",
                            models.CharField(max_length=200, unique=True, verbose_name="reference"),
                        ),
                        ("kind", models.CharField(max_length=40)),
                        ("at", models.DateTimeField(db_index=True)),
                        ("legs", models.PositiveIntegerField()),
                        ("takes_losses", models.BooleanField(default=False)),
                        (
                            "actor",
                            models.CharField(
                                default=clearing_portal.access.actors.current_actor_name,
                                max_length=150,
                            ),
                        ),
                        (
                            "action_id",
                            models.UUIDField(
                                db_index=True,
                                default=clearing_portal.access.actors.current_action_id,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "ledger entry",
                        "verbose_name_plural": "ledger entries",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="fdab5a474dfe5b434a0ac3c65997e5f577ee5742",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_bfd47",
                                    table="clearing_portal_entry",
                                    when="BEFORE",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="has_postings",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    constraint="CONSTRAINT",
                                    func="\n        IF NOT EXISTS (SELECT FROM clearing_portal_posting WHERE entry_id = NEW.id) THEN\n            RAISE EXCEPTION 'entry % has no postings', NEW.id USING ERRCODE = 'check_violation';\n        END IF;\n        RETURN NULL;\n    ",
                                    hash="0ac0b2a5158545dd528d0728edc5c14bfc9b7437",
                                    operation="INSERT",
                                    pgid="pgtrigger_has_postings_9caa3",
                                    table="clearing_portal_entry",
                                    timing="DEFERRABLE INITIALLY DEFERRED",
                                    when="AFTER",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Event",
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
                        ("at", models.DateTimeField(db_index=True)),
                        ("recorded_at", models.DateTimeField()),
                        ("name", models.CharField(db_index=True, max_length=64)),
                        ("actor", models.CharField(max_length=150)),
                        ("subject_type", models.CharField(blank=True, max_length=64)),
                        ("subject_id", models.CharField(blank=True, max_length=64)),
                        ("reason", models.TextField(blank=True)),
                        (
                            "data",
                            models.JSONField(
                                encoder=django.core.serializers.json.DjangoJSONEncoder
                            ),
                        ),
                        ("action_id", models.UUIDField(db_index=True)),
                        (
                            "member",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                        (
                            "user",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "event",
                        "indexes": [
                            models.Index(
                                fields=["subject_type", "subject_id"],
                                name="clearing_po_subject_7a7e1f_idx",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="716daea30be12992db7aab30dae42131c4c71e85",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_f2dab",
                                    table="clearing_portal_event",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Load",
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
                        ("name", models.CharField(max_length=255)),
                        ("kind", models.CharField(blank=True, max_length=40)),
                        ("digest", models.CharField(blank=True, max_length=64)),
                        (
                            "status",
                            models.CharField(
                                choices=[("applied", "Applied"), ("refused", "Refused")],
                                max_length=8,
                            ),
                        ),
                        ("stored", models.PositiveIntegerField(default=0)),
                        ("known", models.PositiveIntegerField(default=0)),
                        ("problems", models.JSONField(default=list)),
                        ("warnings", models.JSONField(default=list)),
                        ("at", models.DateTimeField()),
                        (
                            "actor",
                            models.CharField(
                                default=clearing_portal.access.actors.current_actor_name,
                                max_length=150,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "loaded file",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(
                                    ("status", "applied"), models.Q(("digest", ""), _negated=True)
                                ),
                                fields=("digest",),
                                name="applied_once",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="8b2d757fe767b9e4194b37c289a32cf0c85b84dd",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_a5df1",
                                    table="clearing_portal_load",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ExchangeRate",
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
                        ("currency", models.CharField(max_length=3)),
                        ("buying", models.DecimalField(decimal_places=10, max_digits=20)),
                        (
                            "selling",
                            models.DecimalField(decimal_places=10, max_digits=20, null=True),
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
                        "verbose_name": "exchange rate",
                        "abstract": False,
                        "indexes": [
                            models.Index(
                                fields=["currency", "-date"], name="clearing_po_currenc_e6f7a2_idx"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="19ac489c892bfedeeedeef4f742618136a53a333",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_7ed91",
                                    table="clearing_portal_exchangerate",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalAlert",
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
                        ("business_date", models.DateField()),
                        ("name", models.CharField(max_length=64)),
                        ("subject", models.CharField(max_length=200)),
                        (
                            "data",
                            models.JSONField(
                                encoder=django.core.serializers.json.DjangoJSONEncoder
                            ),
                        ),
                        ("raised_at", models.DateTimeField()),
                        ("closed_at", models.DateTimeField(null=True)),
                        ("closed_by", models.CharField(blank=True, max_length=150)),
                        ("note", models.TextField(blank=True)),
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
                    ],
                    options={
                        "verbose_name": "historical exception",
                        "verbose_name_plural": "historical exceptions",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="40b75e4dbc0cb8a9676868ba8ffd4c815e4b766c",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_e8a6f",
                                    table="clearing_portal_historicalalert",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalAmendment",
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
                        ("market", models.CharField(max_length=32)),
                        ("key", models.CharField(max_length=100)),
                        ("effective_from", models.DateField()),
                        ("value", models.JSONField()),
                        (
                            "basis",
                            models.CharField(
                                choices=[
                                    ("text", "In the text"),
                                    ("assumed", "Assumed"),
                                    ("unset", "Unset"),
                                ],
                                max_length=8,
                            ),
                        ),
                        ("article", models.CharField(max_length=64)),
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
                            "letter",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="clearing_portal.generalletter",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical amendment",
                        "verbose_name_plural": "historical amendments",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="dd2c7c640667fa78367805a2a03744c77aa62285",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_c6b47",
                                    table="clearing_portal_historicalamendment",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalApproval",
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
                        ("kind", models.CharField(max_length=40)),
                        ("reference", models.CharField(max_length=200)),
                        ("payload", models.JSONField()),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("pending", "Awaiting approval"),
                                    ("approved", "Approved"),
                                    ("rejected", "Rejected"),
                                    ("withdrawn", "Withdrawn"),
                                ],
                                db_index=True,
                                default="pending",
                                max_length=12,
                            ),
                        ),
                        ("reason", models.TextField(blank=True)),
                        ("entered_at", models.DateTimeField()),
                        ("decided_at", models.DateTimeField(null=True)),
                        ("note", models.TextField(blank=True)),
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
                            "decided_by",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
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
                        "verbose_name": "historical request",
                        "verbose_name_plural": "historical requests",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="8621643c6f4c497b497e89d72421e7d8663bcad0",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_50fe6",
                                    table="clearing_portal_historicalapproval",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalAsset",
                    fields=[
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
                            "code",
                            models.CharField(db_index=True, max_length=64, verbose_name="code"),
                        ),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "asset_class",
                            models.CharField(
                                choices=[
                                    ("currency", "Currency"),
                                    ("gdds", "Government debt security"),
                                    ("eurobond", "Eurobond"),
                                    ("lease_certificate", "Lease certificate"),
                                    ("psds", "Private sector debt security"),
                                    ("abs", "Asset-backed security"),
                                    ("share_bist30", "Share in BIST 30"),
                                    ("share_bist100", "Share in BIST 100"),
                                    ("share", "Other share"),
                                    ("exchange_share", "Borsa İstanbul share"),
                                    ("equity_fund", "Equity fund"),
                                    ("debt_fund", "Debt fund"),
                                    ("money_fund", "Money market fund"),
                                    ("gold", "Gold, in grams"),
                                    ("gold_certificate", "The Mint's gold certificate"),
                                    ("etf", "Exchange-traded fund"),
                                ],
                                max_length=24,
                                verbose_name="class",
                            ),
                        ),
                        ("currency", models.CharField(max_length=3, verbose_name="currency")),
                        (
                            "maturity",
                            models.DateField(blank=True, null=True, verbose_name="maturity"),
                        ),
                        (
                            "capital_group",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="issuer's capital group"
                            ),
                        ),
                        (
                            "issuer",
                            models.CharField(blank=True, max_length=64, verbose_name="issuer"),
                        ),
                        (
                            "rating",
                            models.CharField(blank=True, max_length=8, verbose_name="rating"),
                        ),
                        (
                            "treasury_owned",
                            models.BooleanField(
                                default=False, verbose_name="issued by a Treasury-owned bank"
                            ),
                        ),
                        ("stripped", models.BooleanField(default=False, verbose_name="stripped")),
                        (
                            "underlying",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("currency", "Currency"),
                                    ("gdds", "Government debt security"),
                                    ("eurobond", "Eurobond"),
                                    ("lease_certificate", "Lease certificate"),
                                    ("psds", "Private sector debt security"),
                                    ("abs", "Asset-backed security"),
                                    ("share_bist30", "Share in BIST 30"),
                                    ("share_bist100", "Share in BIST 100"),
                                    ("share", "Other share"),
                                    ("exchange_share", "Borsa İstanbul share"),
                                    ("equity_fund", "Equity fund"),
                                    ("debt_fund", "Debt fund"),
                                    ("money_fund", "Money market fund"),
                                    ("gold", "Gold, in grams"),
                                    ("gold_certificate", "The Mint's gold certificate"),
                                    ("etf", "Exchange-traded fund"),
                                ],
                                max_length=24,
                                verbose_name="class that it follows",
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
                    ],
                    options={
                        "verbose_name": "historical instrument",
                        "verbose_name_plural": "historical instruments",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="403b0f46848e47aad5039abdbca36d7e50048597",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_6de86",
                                    table="clearing_portal_historicalasset",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalContract",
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
                            "code",
                            models.CharField(db_index=True, max_length=64, verbose_name="code"),
                        ),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "group",
                            models.CharField(
                                db_index=True, max_length=64, verbose_name="product group"
                            ),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("future", "Future"),
                                    ("call", "Call option"),
                                    ("put", "Put option"),
                                ],
                                max_length=8,
                                verbose_name="kind",
                            ),
                        ),
                        ("expiry", models.DateField(verbose_name="expiry")),
                        (
                            "strike",
                            models.DecimalField(
                                decimal_places=8, max_digits=20, null=True, verbose_name="strike"
                            ),
                        ),
                        (
                            "multiplier",
                            models.DecimalField(
                                decimal_places=8, max_digits=20, verbose_name="multiplier"
                            ),
                        ),
                        (
                            "settlement",
                            models.CharField(
                                choices=[("cash", "Cash"), ("physical", "Physical")],
                                max_length=8,
                                verbose_name="settlement",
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
                    ],
                    options={
                        "verbose_name": "historical contract",
                        "verbose_name_plural": "historical contracts",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="f751e2b43ef19213f515334ca8416659d501e0a7",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_9bcb6",
                                    table="clearing_portal_historicalcontract",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalGeneralLetter",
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
                        ("number", models.CharField(max_length=32)),
                        ("subject", models.CharField(max_length=200)),
                        ("text", models.TextField(blank=True)),
                        ("issued_at", models.DateTimeField(null=True)),
                        ("rules_version", models.BigIntegerField(null=True)),
                        ("discarded", models.BooleanField(default=False)),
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
                            "request",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="clearing_portal.approval",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical General Letter",
                        "verbose_name_plural": "historical General Letters",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="ec9c8ca8e1ff9fdf180bca220717fbfc960c2b44",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_be495",
                                    table="clearing_portal_historicalgeneralletter",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalNotice",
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
                        ("subject", models.TextField()),
                        (
                            "recipients",
                            django.contrib.postgres.fields.ArrayField(
                                base_field=models.EmailField(max_length=254), size=None
                            ),
                        ),
                        ("issued_at", models.DateTimeField()),
                        ("tried_at", models.DateTimeField(null=True)),
                        ("sent_at", models.DateTimeField(null=True)),
                        ("error", models.TextField(blank=True)),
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
                        "verbose_name": "historical notice",
                        "verbose_name_plural": "historical notices",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="e690b563b90d112758745f6a6753da065d5f564a",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_19620",
                                    table="clearing_portal_historicalnotice",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalObligation",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("margin", "Margin"),
                                    ("negative_cash", "Negative cash"),
                                    ("intraday", "Intraday"),
                                    ("additional", "Additional margin"),
                                    ("fund", "Guarantee fund"),
                                    ("membership_collateral", "Membership collateral"),
                                ],
                                max_length=24,
                            ),
                        ),
                        ("amount", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("outstanding", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("business_date", models.DateField(db_index=True)),
                        ("issued_at", models.DateTimeField()),
                        ("due_at", models.DateTimeField()),
                        ("due_rule", models.CharField(blank=True, default="", max_length=100)),
                        ("settled_at", models.DateTimeField(null=True)),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("open", "Open"),
                                    ("met", "Met"),
                                    ("defaulted", "Defaulted"),
                                ],
                                default="open",
                                max_length=12,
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
                            "account",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="clearing_portal.ledgeraccount",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical obligation",
                        "verbose_name_plural": "historical obligations",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="ec7ec98d933e9cb873e8a2066fa0de7a6696ed8d",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_9284e",
                                    table="clearing_portal_historicalobligation",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalOutgoingMessage",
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
                            "recipient",
                            models.CharField(
                                choices=[
                                    ("exchange", "The exchange"),
                                    ("regulator", "Capital Markets Board"),
                                    ("authority", "The public authority concerned"),
                                    ("public", "The clearing house's web site"),
                                ],
                                max_length=24,
                            ),
                        ),
                        ("name", models.CharField(max_length=64)),
                        (
                            "data",
                            models.JSONField(
                                encoder=django.core.serializers.json.DjangoJSONEncoder
                            ),
                        ),
                        ("article", models.CharField(max_length=100)),
                        ("raised_at", models.DateTimeField()),
                        ("due_on", models.DateField()),
                        ("confirmed_at", models.DateTimeField(null=True)),
                        ("confirmed_by", models.CharField(blank=True, max_length=150)),
                        ("confirmation", models.CharField(blank=True, max_length=500)),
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
                        "verbose_name": "historical outgoing message",
                        "verbose_name_plural": "historical outgoing messages",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="f3b921d4ead091c834575ba604ad5692d6f46664",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_6e047",
                                    table="clearing_portal_historicaloutgoingmessage",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalStepRun",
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
                        ("business_date", models.DateField()),
                        ("key", models.CharField(max_length=64)),
                        ("occasion", models.CharField(blank=True, default="", max_length=8)),
                        ("due_at", models.DateTimeField()),
                        ("rank", models.SmallIntegerField()),
                        (
                            "state",
                            models.CharField(
                                choices=[
                                    ("waiting", "Waiting"),
                                    ("done", "Done"),
                                    ("failed", "Failed"),
                                ],
                                default="waiting",
                                max_length=8,
                            ),
                        ),
                        ("attempts", models.PositiveSmallIntegerField(default=0)),
                        ("ran_at", models.DateTimeField(null=True)),
                        (
                            "result",
                            models.JSONField(
                                default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder
                            ),
                        ),
                        ("error", models.TextField(blank=True)),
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
                    ],
                    options={
                        "verbose_name": "historical timetable step",
                        "verbose_name_plural": "historical timetable steps",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="ccba9d719c7186c4fed29f979a905b5774b26e90",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_5c4cc",
                                    table="clearing_portal_historicalsteprun",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="IntradayPrice",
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
                        ("at", models.DateTimeField()),
                        ("code", models.CharField(max_length=64)),
                        ("price", models.DecimalField(decimal_places=8, max_digits=20)),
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
                        "verbose_name": "intraday price",
                        "abstract": False,
                        "indexes": [
                            models.Index(
                                fields=["date", "code", "-at"], name="clearing_po_date_2cca36_idx"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="5bfce1686c750e4d4428e74acf2b6c53d1297787",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_1db61",
                                    table="clearing_portal_intradayprice",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Notice",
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
                        ("subject", models.TextField()),
                        ("body", models.TextField()),
                        (
                            "recipients",
                            django.contrib.postgres.fields.ArrayField(
                                base_field=models.EmailField(max_length=254), size=None
                            ),
                        ),
                        ("issued_at", models.DateTimeField()),
                        ("tried_at", models.DateTimeField(null=True)),
                        ("sent_at", models.DateTimeField(null=True)),
                        ("error", models.TextField(blank=True)),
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
                        "verbose_name": "notice",
                        "indexes": [
                            models.Index(
                                condition=models.Q(("sent_at", None)),
                                fields=["tried_at"],
                                name="unsent",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Obligation",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("margin", "Margin"),
                                    ("negative_cash", "Negative cash"),
                                    ("intraday", "Intraday"),
                                    ("additional", "Additional margin"),
                                    ("fund", "Guarantee fund"),
                                    ("membership_collateral", "Membership collateral"),
                                ],
                                max_length=24,
                            ),
                        ),
                        ("amount", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("outstanding", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("business_date", models.DateField(db_index=True)),
                        ("issued_at", models.DateTimeField()),
                        ("due_at", models.DateTimeField()),
                        ("due_rule", models.CharField(blank=True, default="", max_length=100)),
                        ("settled_at", models.DateTimeField(null=True)),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("open", "Open"),
                                    ("met", "Met"),
                                    ("defaulted", "Defaulted"),
                                ],
                                default="open",
                                max_length=12,
                            ),
                        ),
                        (
                            "account",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="obligations",
                                to="clearing_portal.ledgeraccount",
                            ),
                        ),
                        (
                            "asset",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.asset",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "obligation",
                        "indexes": [
                            models.Index(
                                condition=models.Q(("status", "open")),
                                fields=["due_at"],
                                name="open_by_deadline",
                            ),
                            models.Index(
                                condition=models.Q(("settled_at", None)),
                                fields=["account"],
                                name="unsettled",
                            ),
                        ],
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("amount__gt", 0),
                                    ("outstanding__gte", 0),
                                    ("outstanding__lte", models.F("amount")),
                                ),
                                name="obligation_amounts",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(("outstanding", 0), ("settled_at__isnull", False)),
                                    models.Q(("outstanding__gt", 0), ("settled_at", None)),
                                    _connector="OR",
                                ),
                                name="settled_when_nothing_outstanding",
                            ),
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="OutgoingMessage",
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
                            "recipient",
                            models.CharField(
                                choices=[
                                    ("exchange", "The exchange"),
                                    ("regulator", "Capital Markets Board"),
                                    ("authority", "The public authority concerned"),
                                    ("public", "The clearing house's web site"),
                                ],
                                max_length=24,
                            ),
                        ),
                        ("name", models.CharField(max_length=64)),
                        (
                            "data",
                            models.JSONField(
                                encoder=django.core.serializers.json.DjangoJSONEncoder
                            ),
                        ),
                        ("article", models.CharField(max_length=100)),
                        ("raised_at", models.DateTimeField()),
                        ("due_on", models.DateField()),
                        ("confirmed_at", models.DateTimeField(null=True)),
                        ("confirmed_by", models.CharField(blank=True, max_length=150)),
                        ("confirmation", models.CharField(blank=True, max_length=500)),
                        (
                            "member",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "outgoing message",
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="OvernightRate",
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
                            "source",
                            models.CharField(
                                choices=[
                                    ("bist_repo", "Borsa İstanbul repo market"),
                                    ("cbrt_interbank", "Central bank interbank market"),
                                    ("takasbank_money_market", "Takasbank money market"),
                                ],
                                max_length=32,
                            ),
                        ),
                        ("rate", models.DecimalField(decimal_places=6, max_digits=12)),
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
                        "verbose_name": "overnight rate",
                        "abstract": False,
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="5dd4991f9a9900cafe1d4af71f6e2ea9f73e2332",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_867e6",
                                    table="clearing_portal_overnightrate",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Payment",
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
                        ("at", models.DateTimeField()),
                        ("amount", models.DecimalField(decimal_places=2, max_digits=22)),
                        ("means", models.CharField(max_length=24)),
                        (
                            "obligation",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="payments",
                                to="clearing_portal.obligation",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "payment",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="d818223eb83c884a5132a2f1a27e06e9d4a5bb60",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_cd82c",
                                    table="clearing_portal_payment",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Posting",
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
                            "quantity",
                            models.DecimalField(
                                decimal_places=6, max_digits=26, verbose_name="quantity"
                            ),
                        ),
                        (
                            "account",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="postings",
                                to="clearing_portal.ledgeraccount",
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
                                related_name="postings",
                                to="clearing_portal.entry",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "posting",
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("quantity", 0), _negated=True),
                                name="posting_moves",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="7f2877000c4b73af4fd051342a5a83afcb6c203c",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_5d7d4",
                                    table="clearing_portal_posting",
                                    when="BEFORE",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="post",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE culprit RECORD;",
                                    func="\n        SELECT entry_id, asset_id INTO culprit FROM added\n        GROUP BY entry_id, asset_id HAVING sum(quantity) <> 0 LIMIT 1;\n        IF FOUND THEN\n            RAISE EXCEPTION 'entry % does not balance in %', culprit.entry_id, culprit.asset_id\n            USING ERRCODE = 'check_violation';\n        END IF;\n\n        SELECT touched.entry_id INTO culprit\n        FROM (SELECT DISTINCT entry_id FROM added) touched\n        LEFT JOIN clearing_portal_entry entry ON entry.id = touched.entry_id\n        WHERE entry.legs IS DISTINCT FROM\n            (SELECT count(*) FROM clearing_portal_posting WHERE entry_id = touched.entry_id)\n        LIMIT 1;\n        IF FOUND THEN\n            RAISE EXCEPTION 'entry % must have exactly the postings it declares', culprit.entry_id\n            USING ERRCODE = 'check_violation';\n        END IF;\n\n        INSERT INTO clearing_portal_balance AS balance (account_id, asset_id, quantity)\n        SELECT account_id, asset_id, sum(quantity) FROM added\n        GROUP BY account_id, asset_id ORDER BY account_id, asset_id\n        ON CONFLICT (account_id, asset_id)\n        DO UPDATE SET quantity = balance.quantity + excluded.quantity;\n\n        SELECT account.code, added.asset_id INTO culprit FROM added\n        JOIN clearing_portal_balance balance USING (account_id, asset_id)\n        JOIN clearing_portal_ledgeraccount account ON account.id = added.account_id\n        JOIN clearing_portal_entry entry ON entry.id = added.entry_id\n        WHERE added.quantity < 0 AND balance.quantity < 0 AND account.overdraft <> 'any'\n          AND NOT (account.overdraft = 'losses' AND added.asset_id = 'TRY' AND entry.takes_losses)\n        LIMIT 1;\n        IF FOUND THEN\n            RAISE EXCEPTION '% may not go negative in %', culprit.code, culprit.asset_id\n            USING ERRCODE = 'check_violation';\n        END IF;\n        RETURN NULL;\n    ",
                                    hash="d0dd7f8f1a126c48a551848700184c4d4202f36b",
                                    level="STATEMENT",
                                    operation="INSERT",
                                    pgid="pgtrigger_post_16cd0",
                                    referencing="REFERENCING NEW TABLE AS added ",
                                    table="clearing_portal_posting",
                                    when="AFTER",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Price",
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
                        ("code", models.CharField(max_length=64)),
                        ("price", models.DecimalField(decimal_places=8, max_digits=20)),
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
                        "verbose_name": "price",
                        "abstract": False,
                        "indexes": [
                            models.Index(
                                fields=["code", "-date"], name="clearing_po_code_af4cae_idx"
                            ),
                            models.Index(fields=["date"], name="clearing_po_date_da67a0_idx"),
                        ],
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("price__gt", 0)), name="price_positive"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="3f2992e975334c8a675bf0c0f1f710419ac35ad1",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_18d64",
                                    table="clearing_portal_price",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Seal",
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
                        ("date", models.DateField(unique=True)),
                        ("at", models.DateTimeField()),
                        ("recorded_at", models.DateTimeField()),
                        ("version", models.PositiveSmallIntegerField()),
                        ("rows", models.BigIntegerField()),
                        ("previous", models.CharField(blank=True, max_length=64, unique=True)),
                        ("digest", models.CharField(max_length=64)),
                    ],
                    options={
                        "verbose_name": "seal",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="dc0394facedc3e43caa0da81a4b25fe175bc8dcd",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_50a44",
                                    table="clearing_portal_seal",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="RecordGroup",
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
                        ("table", models.CharField(max_length=63)),
                        ("key", models.JSONField()),
                        ("columns", models.JSONField()),
                        ("after", models.BigIntegerField(null=True)),
                        ("through", models.BigIntegerField(null=True)),
                        ("rows", models.BigIntegerField()),
                        ("digest", models.CharField(max_length=64)),
                        (
                            "seal",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="groups",
                                to="clearing_portal.seal",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "record group",
                        "constraints": [
                            models.UniqueConstraint(fields=("seal", "table"), name="one_group")
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="31cb0147c8e7d549d8f539af7a4e267500fe0649",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_96ea6",
                                    table="clearing_portal_recordgroup",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="RuleValue",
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
                        ("market", models.CharField(max_length=32)),
                        ("key", models.CharField(max_length=100)),
                        (
                            "effective_from",
                            models.DateField(
                                help_text="Empty for the earliest known value.", null=True
                            ),
                        ),
                        ("value", models.JSONField(null=True)),
                        (
                            "basis",
                            models.CharField(
                                choices=[
                                    ("text", "In the text"),
                                    ("assumed", "Assumed"),
                                    ("unset", "Unset"),
                                ],
                                max_length=8,
                            ),
                        ),
                        ("article", models.CharField(blank=True, max_length=64)),
                        ("letter", models.CharField(blank=True, max_length=32)),
                    ],
                    options={
                        "verbose_name": "rule",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="8e45245f0cddc771740d6b5f119dc076dbc5f86a",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_66ee5",
                                    table="clearing_portal_rulevalue",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="SealedKey",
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
                        ("table", models.CharField(max_length=63)),
                        ("key", models.TextField()),
                        ("date", models.DateField()),
                    ],
                    options={
                        "indexes": [models.Index(fields=["table", "date"], name="keys_of_a_day")],
                        "constraints": [
                            models.UniqueConstraint(fields=("table", "key"), name="sealed_once")
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="bed7651ad127de9d2738b9e1715bd6e05f0d1d27",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_5784d",
                                    table="clearing_portal_sealedkey",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="StepRun",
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
                        ("business_date", models.DateField()),
                        ("key", models.CharField(max_length=64)),
                        ("occasion", models.CharField(blank=True, default="", max_length=8)),
                        ("due_at", models.DateTimeField()),
                        ("rank", models.SmallIntegerField()),
                        (
                            "state",
                            models.CharField(
                                choices=[
                                    ("waiting", "Waiting"),
                                    ("done", "Done"),
                                    ("failed", "Failed"),
                                ],
                                default="waiting",
                                max_length=8,
                            ),
                        ),
                        ("attempts", models.PositiveSmallIntegerField(default=0)),
                        ("ran_at", models.DateTimeField(null=True)),
                        (
                            "result",
                            models.JSONField(
                                default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder
                            ),
                        ),
                        ("error", models.TextField(blank=True)),
                    ],
                    options={
                        "verbose_name": "timetable step",
                        "ordering": ["due_at", "rank", "key"],
                        "indexes": [
                            models.Index(
                                condition=models.Q(("state", "done"), _negated=True),
                                fields=["due_at"],
                                name="steps_to_run",
                            )
                        ],
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("business_date", "key", "occasion"), name="one_step"
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Upload",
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
                        ("digest", models.CharField(max_length=64, unique=True)),
                        ("content", models.BinaryField()),
                    ],
                    options={
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="4d239eb72eddb10bac212f5c01e83e610975d5d6",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_825a8",
                                    table="clearing_portal_upload",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Verification",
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
                        ("at", models.DateTimeField()),
                        (
                            "actor",
                            models.CharField(
                                default=clearing_portal.access.actors.current_actor_name,
                                max_length=150,
                            ),
                        ),
                        (
                            "verdict",
                            models.CharField(
                                choices=[("intact", "Intact"), ("failed", "Altered")], max_length=8
                            ),
                        ),
                        ("seals", models.PositiveIntegerField()),
                        ("rows", models.BigIntegerField()),
                        ("entries", models.BigIntegerField()),
                        ("last_date", models.DateField(null=True)),
                        ("last_digest", models.CharField(blank=True, max_length=64)),
                        (
                            "findings",
                            models.JSONField(
                                encoder=django.core.serializers.json.DjangoJSONEncoder
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "verification",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="1880561142789a83a190c491f24e638ef6fded2e",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_0a30b",
                                    table="clearing_portal_verification",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
            ]
        )
    ]
