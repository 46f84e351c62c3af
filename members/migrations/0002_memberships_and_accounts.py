import django.contrib.auth.validators
import django.contrib.postgres.fields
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
        ("clearing_portal", "0001_initial"),
        ("members", "0001_initial"),
    ]

    operations = [
        CreateModels(
            [
                migrations.CreateModel(
                    name="Investor",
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
                            "number",
                            models.CharField(max_length=11, unique=True, verbose_name="number"),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[("person", "Natural person"), ("entity", "Legal entity")],
                                max_length=8,
                                verbose_name="kind",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "investor",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="d3d458917c6f7ad6cd46998a210d14dbe6117cc2",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_2d154",
                                    table="members_investor",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="TradingInstitution",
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
                        ("code", models.CharField(max_length=16, verbose_name="code")),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        ("tax_number", models.CharField(max_length=10, verbose_name="tax number")),
                        ("registered_at", models.DateTimeField(verbose_name="registered")),
                        ("ended_at", models.DateTimeField(null=True, verbose_name="ended")),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="trading_institutions",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "trading institution",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("ended_at", None)),
                                fields=("member", "market", "code"),
                                name="one_institution_by_code",
                            ),
                            models.UniqueConstraint(
                                condition=models.Q(("ended_at", None)),
                                fields=("member", "market", "tax_number"),
                                name="one_institution_by_tax_number",
                            ),
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Account",
                    fields=[
                        (
                            "ledger_account",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                primary_key=True,
                                related_name="account",
                                serialize=False,
                                to="clearing_portal.ledgeraccount",
                            ),
                        ),
                        ("code", models.CharField(max_length=64, unique=True, verbose_name="code")),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "market",
                            models.CharField(
                                blank=True,
                                choices=[("debt", "Debt Securities"), ("viop", "VIOP")],
                                max_length=32,
                                verbose_name="market",
                            ),
                        ),
                        (
                            "type",
                            models.CharField(
                                choices=[
                                    ("portfolio", "Portfolio"),
                                    ("client", "Client"),
                                    ("omnibus", "Omnibus"),
                                    ("market_maker", "Market maker"),
                                    ("technical", "Technical"),
                                    ("free", "Free"),
                                    ("additional", "Additional margin"),
                                    ("fund", "Guarantee fund"),
                                    ("membership", "Membership collateral"),
                                ],
                                max_length=16,
                                verbose_name="type",
                            ),
                        ),
                        (
                            "function",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("combined", "Trading and custody"),
                                    ("trading", "Trading"),
                                    ("custody", "Custody"),
                                ],
                                max_length=8,
                                verbose_name="function",
                            ),
                        ),
                        ("ccp", models.BooleanField(default=True, verbose_name="CCP service")),
                        ("trades_from", models.DateField(null=True, verbose_name="trades from")),
                        ("closed_at", models.DateTimeField(null=True, verbose_name="closed")),
                        (
                            "investor",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="accounts",
                                to="members.investor",
                            ),
                        ),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="accounts",
                                to="members.member",
                            ),
                        ),
                        (
                            "institution",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="accounts",
                                to="members.tradinginstitution",
                                verbose_name="trading institution",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "account",
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("investor", None), ("type", "client"), _connector="OR"
                                ),
                                name="investor_of_a_client",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("ccp", True), ("market", "debt"), _connector="OR"
                                ),
                                name="non_ccp_in_debt",
                            ),
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="AccountLink",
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
                            "custody_code",
                            models.CharField(max_length=64, verbose_name="custody account"),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("pending", "Awaiting the custodian"),
                                    ("active", "Active"),
                                    ("ended", "Ended"),
                                ],
                                default="pending",
                                max_length=8,
                                verbose_name="status",
                            ),
                        ),
                        ("requested_at", models.DateTimeField(verbose_name="requested")),
                        (
                            "active_from",
                            models.DateTimeField(null=True, verbose_name="active from"),
                        ),
                        ("trades_from", models.DateField(null=True, verbose_name="trades from")),
                        ("ended_at", models.DateTimeField(null=True, verbose_name="ended")),
                        (
                            "account",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="links",
                                to="members.account",
                            ),
                        ),
                        (
                            "custody_account",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "custodian",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "account link",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("status", "ended"), _negated=True),
                                fields=("account",),
                                name="one_custody_account",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(("status", "active"), _negated=True),
                                    ("custody_account__isnull", False),
                                    _connector="OR",
                                ),
                                name="active_link_has_custody",
                            ),
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Membership",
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
                            "type",
                            models.CharField(
                                choices=[("direct", "Direct"), ("general", "General")],
                                max_length=8,
                                verbose_name="type",
                            ),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("admitted", "Admitted, not yet active"),
                                    ("active", "Active"),
                                    ("restricted", "Restricted"),
                                    ("suspended", "Suspended"),
                                    ("terminated", "Terminated"),
                                    ("lapsed", "Permission lapsed"),
                                ],
                                default="active",
                                max_length=12,
                                verbose_name="status",
                            ),
                        ),
                        ("since", models.DateField(null=True, verbose_name="member since")),
                        ("ended_on", models.DateField(null=True, verbose_name="ended")),
                        (
                            "risk_limit",
                            models.DecimalField(
                                decimal_places=2,
                                max_digits=22,
                                null=True,
                                verbose_name="risk limit",
                            ),
                        ),
                        (
                            "maintenance_ratio",
                            models.DecimalField(
                                decimal_places=4,
                                max_digits=5,
                                null=True,
                                verbose_name="maintenance ratio",
                            ),
                        ),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="memberships",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "membership",
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("member", "market"), name="one_membership"
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="AccountPermissions",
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
                            "omnibus",
                            models.BooleanField(
                                default=True, verbose_name="may open omnibus accounts"
                            ),
                        ),
                        (
                            "market_maker",
                            models.BooleanField(default=False, verbose_name="is a market maker"),
                        ),
                        ("grounds", models.CharField(max_length=500, verbose_name="grounds")),
                        (
                            "membership",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.membership",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "account permissions",
                        "verbose_name_plural": "account permissions",
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="ApiKey",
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
                        ("name", models.CharField(max_length=100, verbose_name="name")),
                        ("prefix", models.CharField(max_length=16)),
                        ("digest", models.CharField(max_length=64, unique=True)),
                        ("created_at", models.DateTimeField()),
                        ("expires_at", models.DateTimeField()),
                        ("revoked_at", models.DateTimeField(null=True)),
                        (
                            "user",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="api_keys",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "API key",
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Application",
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
                            "type",
                            models.CharField(
                                choices=[("direct", "Direct"), ("general", "General")], max_length=8
                            ),
                        ),
                        (
                            "purpose",
                            models.CharField(
                                choices=[
                                    ("admission", "Admission"),
                                    ("change_of_type", "Change of type"),
                                ],
                                max_length=16,
                            ),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("awaiting_documents", "Awaiting documents"),
                                    ("under_review", "Under review"),
                                    ("admitted", "Admitted, not yet active"),
                                    ("done", "Completed"),
                                    ("rejected", "Rejected"),
                                    ("withdrawn", "Withdrawn"),
                                    ("lapsed", "Permission lapsed"),
                                ],
                                max_length=20,
                            ),
                        ),
                        ("received_on", models.DateField()),
                        ("complete_on", models.DateField(null=True)),
                        ("assess_by", models.DateField(null=True)),
                        ("decide_by", models.DateField(null=True)),
                        ("stopped_on", models.DateField(null=True)),
                        ("days_stopped", models.PositiveIntegerField(default=0)),
                        ("flagged", models.BooleanField(default=False)),
                        ("decided_on", models.DateField(null=True)),
                        ("board_decision", models.CharField(blank=True, max_length=200)),
                        ("grounds", models.TextField(blank=True)),
                        ("activate_by", models.DateField(null=True)),
                        (
                            "admission_fee",
                            models.DecimalField(decimal_places=2, max_digits=22, null=True),
                        ),
                        (
                            "membership_collateral",
                            models.DecimalField(decimal_places=2, max_digits=22, null=True),
                        ),
                        (
                            "fund_contribution",
                            models.DecimalField(decimal_places=2, max_digits=22, null=True),
                        ),
                        ("fee_paid", models.BooleanField(default=False)),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="applications",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "application",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(
                                    (
                                        "status__in",
                                        ["awaiting_documents", "under_review", "admitted"],
                                    )
                                ),
                                fields=("member", "market"),
                                name="one_application",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Assessment",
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
                            "equity",
                            models.DecimalField(
                                decimal_places=2, max_digits=22, null=True, verbose_name="equity"
                            ),
                        ),
                        (
                            "rating",
                            models.CharField(blank=True, max_length=8, verbose_name="rating"),
                        ),
                        (
                            "custody_licence",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("none", "No custody licence"),
                                    ("limited", "Limited custody"),
                                    ("general", "General custody"),
                                ],
                                max_length=8,
                                verbose_name="custody licence",
                            ),
                        ),
                        ("date", models.DateField(verbose_name="date")),
                        (
                            "member",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="assessment",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "assessment",
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Breach",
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
                        ("failure", models.TextField(verbose_name="failure")),
                        ("measures", models.TextField(verbose_name="measures taken")),
                        ("reported_at", models.DateTimeField(verbose_name="reported")),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("reported", "Reported"),
                                    ("pending", "Take-over awaits the clearing house"),
                                    ("done", "Clients taken over"),
                                    ("refused", "Take-over refused"),
                                ],
                                default="reported",
                                max_length=8,
                                verbose_name="status",
                            ),
                        ),
                        (
                            "grounds",
                            models.TextField(blank=True, verbose_name="grounds for the take-over"),
                        ),
                        (
                            "answer",
                            models.TextField(
                                blank=True, verbose_name="the clearing house's answer"
                            ),
                        ),
                        ("decided_at", models.DateTimeField(null=True, verbose_name="decided")),
                        (
                            "evidence",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.document",
                            ),
                        ),
                        (
                            "institution",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="breaches",
                                to="members.tradinginstitution",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "breach",
                        "verbose_name_plural": "breaches",
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="ChecklistItem",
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
                            "paper",
                            models.CharField(
                                choices=[
                                    (
                                        "letter",
                                        "Application letter with evidence of the conditions",
                                    ),
                                    ("form", "Application form"),
                                    ("authorisation", "Certificate of authorisation"),
                                    ("agreement", "Membership agreement and its information form"),
                                    (
                                        "undertaking",
                                        "Undertaking on cash, securities and transfer instructions",
                                    ),
                                    ("fax_agreement", "Agreement on instructions by fax"),
                                    (
                                        "regulation",
                                        "Papers that the Central Counterparty Regulation asks for",
                                    ),
                                    (
                                        "infrastructure",
                                        "Evidence of working technical infrastructure",
                                    ),
                                    ("articles", "Articles of association"),
                                    ("signatures", "Notarised list of signatures"),
                                    ("gazette", "Trade Registry Gazette notice of establishment"),
                                    ("other", "Further document"),
                                ],
                                max_length=24,
                            ),
                        ),
                        ("description", models.CharField(blank=True, max_length=200)),
                        ("remark", models.CharField(blank=True, max_length=500)),
                        (
                            "application",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="checklist",
                                to="members.application",
                            ),
                        ),
                        (
                            "document",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.document",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "checklist item",
                        "ordering": ["pk"],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="ConditionCase",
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
                            "lost",
                            django.contrib.postgres.fields.ArrayField(
                                base_field=models.CharField(
                                    choices=[
                                        ("equity", "Equity"),
                                        ("rating", "Internal rating"),
                                        ("custody_licence", "Custody licence"),
                                        (
                                            "exchange_membership",
                                            "Member of the market at the exchange",
                                        ),
                                        ("agreements", "Agreements and undertakings signed"),
                                        (
                                            "declaration",
                                            "Board's declaration on its systems and controls",
                                        ),
                                        (
                                            "regulations",
                                            "Conditions of the clearing regulations met",
                                        ),
                                        ("authorisation", "Authorisation to trade not revoked"),
                                        ("finances", "Finances fit for its commitments"),
                                        (
                                            "outside_accounts",
                                            "Accounts open at the registry and correspondents",
                                        ),
                                    ],
                                    max_length=32,
                                ),
                                size=None,
                            ),
                        ),
                        ("lost_as", models.CharField(max_length=8)),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("open", "Open"),
                                    ("restored", "Conditions met again"),
                                    ("made_direct", "Became a direct member"),
                                    ("terminated", "Membership ended"),
                                ],
                                default="open",
                                max_length=12,
                            ),
                        ),
                        ("opened_on", models.DateField()),
                        ("restore_by", models.DateField(null=True)),
                        ("board_decision", models.CharField(blank=True, max_length=200)),
                        ("flagged", models.BooleanField(default=False)),
                        ("closed_on", models.DateField(null=True)),
                        (
                            "membership",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="cases",
                                to="members.membership",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "lost condition",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("status", "open")),
                                fields=("membership",),
                                name="one_open_case",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Finding",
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
                            "condition",
                            models.CharField(
                                choices=[
                                    ("equity", "Equity"),
                                    ("rating", "Internal rating"),
                                    ("custody_licence", "Custody licence"),
                                    ("exchange_membership", "Member of the market at the exchange"),
                                    ("agreements", "Agreements and undertakings signed"),
                                    (
                                        "declaration",
                                        "Board's declaration on its systems and controls",
                                    ),
                                    ("regulations", "Conditions of the clearing regulations met"),
                                    ("authorisation", "Authorisation to trade not revoked"),
                                    ("finances", "Finances fit for its commitments"),
                                    (
                                        "outside_accounts",
                                        "Accounts open at the registry and correspondents",
                                    ),
                                ],
                                max_length=32,
                                verbose_name="condition",
                            ),
                        ),
                        ("met", models.BooleanField(verbose_name="met")),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="findings",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "finding",
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("member", "market", "condition"), name="one_finding"
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalAccount",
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
                            "market",
                            models.CharField(
                                blank=True,
                                choices=[("debt", "Debt Securities"), ("viop", "VIOP")],
                                max_length=32,
                                verbose_name="market",
                            ),
                        ),
                        (
                            "type",
                            models.CharField(
                                choices=[
                                    ("portfolio", "Portfolio"),
                                    ("client", "Client"),
                                    ("omnibus", "Omnibus"),
                                    ("market_maker", "Market maker"),
                                    ("technical", "Technical"),
                                    ("free", "Free"),
                                    ("additional", "Additional margin"),
                                    ("fund", "Guarantee fund"),
                                    ("membership", "Membership collateral"),
                                ],
                                max_length=16,
                                verbose_name="type",
                            ),
                        ),
                        (
                            "function",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("combined", "Trading and custody"),
                                    ("trading", "Trading"),
                                    ("custody", "Custody"),
                                ],
                                max_length=8,
                                verbose_name="function",
                            ),
                        ),
                        ("ccp", models.BooleanField(default=True, verbose_name="CCP service")),
                        ("trades_from", models.DateField(null=True, verbose_name="trades from")),
                        ("closed_at", models.DateTimeField(null=True, verbose_name="closed")),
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
                            "ledger_account",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="clearing_portal.ledgeraccount",
                            ),
                        ),
                        (
                            "investor",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.investor",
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
                        (
                            "institution",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.tradinginstitution",
                                verbose_name="trading institution",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical account",
                        "verbose_name_plural": "historical accounts",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="1cab76a630b5f524ede39d05d01fd9612a17858c",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_5cdc0",
                                    table="members_historicalaccount",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalAccountLink",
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
                            "custody_code",
                            models.CharField(max_length=64, verbose_name="custody account"),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("pending", "Awaiting the custodian"),
                                    ("active", "Active"),
                                    ("ended", "Ended"),
                                ],
                                default="pending",
                                max_length=8,
                                verbose_name="status",
                            ),
                        ),
                        ("requested_at", models.DateTimeField(verbose_name="requested")),
                        (
                            "active_from",
                            models.DateTimeField(null=True, verbose_name="active from"),
                        ),
                        ("trades_from", models.DateField(null=True, verbose_name="trades from")),
                        ("ended_at", models.DateTimeField(null=True, verbose_name="ended")),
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
                            "custody_account",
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
                            "custodian",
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
                        "verbose_name": "historical account link",
                        "verbose_name_plural": "historical account links",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="eb31211f637ceae43cf908e84636b18feaacea98",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_04e46",
                                    table="members_historicalaccountlink",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalAccountPermissions",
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
                            "omnibus",
                            models.BooleanField(
                                default=True, verbose_name="may open omnibus accounts"
                            ),
                        ),
                        (
                            "market_maker",
                            models.BooleanField(default=False, verbose_name="is a market maker"),
                        ),
                        ("grounds", models.CharField(max_length=500, verbose_name="grounds")),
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
                            "membership",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.membership",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical account permissions",
                        "verbose_name_plural": "historical account permissions",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="64cfb4b1a8cb07b7ff4f25a56ee23e382984eb89",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_78b53",
                                    table="members_historicalaccountpermissions",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalApiKey",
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
                        ("name", models.CharField(max_length=100, verbose_name="name")),
                        ("prefix", models.CharField(max_length=16)),
                        ("created_at", models.DateTimeField()),
                        ("expires_at", models.DateTimeField()),
                        ("revoked_at", models.DateTimeField(null=True)),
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
                            "user",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical API key",
                        "verbose_name_plural": "historical API keys",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="3b0a39e8b29e93988efc787de4438d6664dcd5ea",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_b484c",
                                    table="members_historicalapikey",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalApplication",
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
                            "type",
                            models.CharField(
                                choices=[("direct", "Direct"), ("general", "General")], max_length=8
                            ),
                        ),
                        (
                            "purpose",
                            models.CharField(
                                choices=[
                                    ("admission", "Admission"),
                                    ("change_of_type", "Change of type"),
                                ],
                                max_length=16,
                            ),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("awaiting_documents", "Awaiting documents"),
                                    ("under_review", "Under review"),
                                    ("admitted", "Admitted, not yet active"),
                                    ("done", "Completed"),
                                    ("rejected", "Rejected"),
                                    ("withdrawn", "Withdrawn"),
                                    ("lapsed", "Permission lapsed"),
                                ],
                                max_length=20,
                            ),
                        ),
                        ("received_on", models.DateField()),
                        ("complete_on", models.DateField(null=True)),
                        ("assess_by", models.DateField(null=True)),
                        ("decide_by", models.DateField(null=True)),
                        ("stopped_on", models.DateField(null=True)),
                        ("days_stopped", models.PositiveIntegerField(default=0)),
                        ("flagged", models.BooleanField(default=False)),
                        ("decided_on", models.DateField(null=True)),
                        ("board_decision", models.CharField(blank=True, max_length=200)),
                        ("grounds", models.TextField(blank=True)),
                        ("activate_by", models.DateField(null=True)),
                        (
                            "admission_fee",
                            models.DecimalField(decimal_places=2, max_digits=22, null=True),
                        ),
                        (
                            "membership_collateral",
                            models.DecimalField(decimal_places=2, max_digits=22, null=True),
                        ),
                        (
                            "fund_contribution",
                            models.DecimalField(decimal_places=2, max_digits=22, null=True),
                        ),
                        ("fee_paid", models.BooleanField(default=False)),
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
                        "verbose_name": "historical application",
                        "verbose_name_plural": "historical applications",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="31298f4bbf0db1792a58601e980d246c6b9248e8",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_f54f1",
                                    table="members_historicalapplication",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalAssessment",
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
                            "equity",
                            models.DecimalField(
                                decimal_places=2, max_digits=22, null=True, verbose_name="equity"
                            ),
                        ),
                        (
                            "rating",
                            models.CharField(blank=True, max_length=8, verbose_name="rating"),
                        ),
                        (
                            "custody_licence",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("none", "No custody licence"),
                                    ("limited", "Limited custody"),
                                    ("general", "General custody"),
                                ],
                                max_length=8,
                                verbose_name="custody licence",
                            ),
                        ),
                        ("date", models.DateField(verbose_name="date")),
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
                        "verbose_name": "historical assessment",
                        "verbose_name_plural": "historical assessments",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="9e484e1e5df5f18801cdb9275730e44b570215d3",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_6b8bf",
                                    table="members_historicalassessment",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalBreach",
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
                        ("failure", models.TextField(verbose_name="failure")),
                        ("measures", models.TextField(verbose_name="measures taken")),
                        ("reported_at", models.DateTimeField(verbose_name="reported")),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("reported", "Reported"),
                                    ("pending", "Take-over awaits the clearing house"),
                                    ("done", "Clients taken over"),
                                    ("refused", "Take-over refused"),
                                ],
                                default="reported",
                                max_length=8,
                                verbose_name="status",
                            ),
                        ),
                        (
                            "grounds",
                            models.TextField(blank=True, verbose_name="grounds for the take-over"),
                        ),
                        (
                            "answer",
                            models.TextField(
                                blank=True, verbose_name="the clearing house's answer"
                            ),
                        ),
                        ("decided_at", models.DateTimeField(null=True, verbose_name="decided")),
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
                            "evidence",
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
                    ],
                    options={
                        "verbose_name": "historical breach",
                        "verbose_name_plural": "historical breaches",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="871dd7e8955ac06f6d3d9ca2ab95c8be29a61b77",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_20b88",
                                    table="members_historicalbreach",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalChecklistItem",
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
                            "paper",
                            models.CharField(
                                choices=[
                                    (
                                        "letter",
                                        "Application letter with evidence of the conditions",
                                    ),
                                    ("form", "Application form"),
                                    ("authorisation", "Certificate of authorisation"),
                                    ("agreement", "Membership agreement and its information form"),
                                    (
                                        "undertaking",
                                        "Undertaking on cash, securities and transfer instructions",
                                    ),
                                    ("fax_agreement", "Agreement on instructions by fax"),
                                    (
                                        "regulation",
                                        "Papers that the Central Counterparty Regulation asks for",
                                    ),
                                    (
                                        "infrastructure",
                                        "Evidence of working technical infrastructure",
                                    ),
                                    ("articles", "Articles of association"),
                                    ("signatures", "Notarised list of signatures"),
                                    ("gazette", "Trade Registry Gazette notice of establishment"),
                                    ("other", "Further document"),
                                ],
                                max_length=24,
                            ),
                        ),
                        ("description", models.CharField(blank=True, max_length=200)),
                        ("remark", models.CharField(blank=True, max_length=500)),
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
                            "application",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.application",
                            ),
                        ),
                        (
                            "document",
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
                    ],
                    options={
                        "verbose_name": "historical checklist item",
                        "verbose_name_plural": "historical checklist items",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="ce53ad897ae5a1b632853dd1a45f9972ef217593",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_0ec37",
                                    table="members_historicalchecklistitem",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalConditionCase",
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
                            "lost",
                            django.contrib.postgres.fields.ArrayField(
                                base_field=models.CharField(
                                    choices=[
                                        ("equity", "Equity"),
                                        ("rating", "Internal rating"),
                                        ("custody_licence", "Custody licence"),
                                        (
                                            "exchange_membership",
                                            "Member of the market at the exchange",
                                        ),
                                        ("agreements", "Agreements and undertakings signed"),
                                        (
                                            "declaration",
                                            "Board's declaration on its systems and controls",
                                        ),
                                        (
                                            "regulations",
                                            "Conditions of the clearing regulations met",
                                        ),
                                        ("authorisation", "Authorisation to trade not revoked"),
                                        ("finances", "Finances fit for its commitments"),
                                        (
                                            "outside_accounts",
                                            "Accounts open at the registry and correspondents",
                                        ),
                                    ],
                                    max_length=32,
                                ),
                                size=None,
                            ),
                        ),
                        ("lost_as", models.CharField(max_length=8)),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("open", "Open"),
                                    ("restored", "Conditions met again"),
                                    ("made_direct", "Became a direct member"),
                                    ("terminated", "Membership ended"),
                                ],
                                default="open",
                                max_length=12,
                            ),
                        ),
                        ("opened_on", models.DateField()),
                        ("restore_by", models.DateField(null=True)),
                        ("board_decision", models.CharField(blank=True, max_length=200)),
                        ("flagged", models.BooleanField(default=False)),
                        ("closed_on", models.DateField(null=True)),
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
                            "membership",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.membership",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical lost condition",
                        "verbose_name_plural": "historical lost conditions",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="1149d93bdf9b296912801f959fe6351981dca2cb",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_06081",
                                    table="members_historicalconditioncase",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalFinding",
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
                            "condition",
                            models.CharField(
                                choices=[
                                    ("equity", "Equity"),
                                    ("rating", "Internal rating"),
                                    ("custody_licence", "Custody licence"),
                                    ("exchange_membership", "Member of the market at the exchange"),
                                    ("agreements", "Agreements and undertakings signed"),
                                    (
                                        "declaration",
                                        "Board's declaration on its systems and controls",
                                    ),
                                    ("regulations", "Conditions of the clearing regulations met"),
                                    ("authorisation", "Authorisation to trade not revoked"),
                                    ("finances", "Finances fit for its commitments"),
                                    (
                                        "outside_accounts",
                                        "Accounts open at the registry and correspondents",
                                    ),
                                ],
                                max_length=32,
                                verbose_name="condition",
                            ),
                        ),
                        ("met", models.BooleanField(verbose_name="met")),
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
                        "verbose_name": "historical finding",
                        "verbose_name_plural": "historical findings",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="63fdb2e41071dc4db9e64beae44edb6165268114",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_459f4",
                                    table="members_historicalfinding",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalMember",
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
                            models.CharField(db_index=True, max_length=32, verbose_name="code"),
                        ),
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
                        "verbose_name": "historical member",
                        "verbose_name_plural": "historical members",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="8a6e04a7ad7fa32f9206bf8a07a7a748c026af50",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_3374a",
                                    table="members_historicalmember",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalMembership",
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
                            "type",
                            models.CharField(
                                choices=[("direct", "Direct"), ("general", "General")],
                                max_length=8,
                                verbose_name="type",
                            ),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("admitted", "Admitted, not yet active"),
                                    ("active", "Active"),
                                    ("restricted", "Restricted"),
                                    ("suspended", "Suspended"),
                                    ("terminated", "Terminated"),
                                    ("lapsed", "Permission lapsed"),
                                ],
                                default="active",
                                max_length=12,
                                verbose_name="status",
                            ),
                        ),
                        ("since", models.DateField(null=True, verbose_name="member since")),
                        ("ended_on", models.DateField(null=True, verbose_name="ended")),
                        (
                            "risk_limit",
                            models.DecimalField(
                                decimal_places=2,
                                max_digits=22,
                                null=True,
                                verbose_name="risk limit",
                            ),
                        ),
                        (
                            "maintenance_ratio",
                            models.DecimalField(
                                decimal_places=4,
                                max_digits=5,
                                null=True,
                                verbose_name="maintenance ratio",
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
                        "verbose_name": "historical membership",
                        "verbose_name_plural": "historical memberships",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="b2a4738d5c6d6084b0fb09a0c77fdf5bf5e87f98",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_b0e59",
                                    table="members_historicalmembership",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalNotification",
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
                            "matter",
                            models.CharField(
                                choices=[
                                    ("control", "Transfer of shares that give control"),
                                    ("address", "New head office address"),
                                    ("board", "Change in the board of directors"),
                                    ("general_manager", "New general manager"),
                                    (
                                        "inability",
                                        "It foresees that it cannot meet its obligations",
                                    ),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("occurred_on", models.DateField()),
                        ("details", models.TextField()),
                        ("filed_at", models.DateTimeField()),
                        ("due_on", models.DateField()),
                        ("late", models.BooleanField()),
                        ("acknowledged_at", models.DateTimeField(null=True)),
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
                            "document",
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
                        "verbose_name": "historical member's notice",
                        "verbose_name_plural": "historical member's notices",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="8f9048f8009372ebbd1ee96fa6a15ae66e9267d0",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_6d094",
                                    table="members_historicalnotification",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalRestriction",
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
                            "measure",
                            models.CharField(
                                choices=[("restricted", "Restricted"), ("suspended", "Suspended")],
                                max_length=12,
                            ),
                        ),
                        (
                            "ground",
                            models.CharField(
                                choices=[
                                    ("regulation", "A measure under the clearing regulations"),
                                    ("obligations", "Obligations not met"),
                                    ("adverse_event", "A seizure, ban, liquidation or like event"),
                                    ("credit", "Weakened creditworthiness"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("explanation", models.TextField()),
                        ("imposed_at", models.DateTimeField()),
                        ("remedy_by", models.DateField()),
                        ("flagged", models.BooleanField(default=False)),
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
                            "membership",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.membership",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical restriction",
                        "verbose_name_plural": "historical restrictions",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="c33df1a6a72814d2927a78087cd6f7a5f65187bf",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_104b3",
                                    table="members_historicalrestriction",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalTermination",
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
                            "ground",
                            models.CharField(
                                choices=[
                                    ("condition_lost", "A condition is no longer met"),
                                    ("risk_to_system", "Its failings endanger the system"),
                                    ("not_remedied", "Not put right within the time given"),
                                    ("own_request", "The member's own request"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("explanation", models.TextField()),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("closing", "Obligations to close"),
                                    ("before_board", "Before the board"),
                                    ("terminated", "Terminated"),
                                    ("declined", "Declined by the board"),
                                    ("withdrawn", "Withdrawn"),
                                    ("lapsed", "Lapsed"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("begun_on", models.DateField()),
                        ("close_by", models.DateField(null=True)),
                        ("exchange_opinion", models.CharField(blank=True, max_length=500)),
                        ("board_decision", models.CharField(blank=True, max_length=200)),
                        ("decided_on", models.DateField(null=True)),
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
                            "membership",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.membership",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical termination",
                        "verbose_name_plural": "historical terminations",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="6d384eff478959431f6206f9b69b8f10c105aa25",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_79604",
                                    table="members_historicaltermination",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalTradingInstitution",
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
                        ("code", models.CharField(max_length=16, verbose_name="code")),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        ("tax_number", models.CharField(max_length=10, verbose_name="tax number")),
                        ("registered_at", models.DateTimeField(verbose_name="registered")),
                        ("ended_at", models.DateTimeField(null=True, verbose_name="ended")),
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
                        "verbose_name": "historical trading institution",
                        "verbose_name_plural": "historical trading institutions",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="81d34fbaddc08fe959f4cedf9cd4e17c30a67749",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_3219a",
                                    table="members_historicaltradinginstitution",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalUser",
                    fields=[
                        (
                            "id",
                            models.BigIntegerField(
                                auto_created=True, blank=True, db_index=True, verbose_name="ID"
                            ),
                        ),
                        (
                            "username",
                            models.CharField(
                                db_index=True,
                                max_length=150,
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
                            "member",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="members.member",
                                verbose_name="member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical user",
                        "verbose_name_plural": "historical users",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="e09be3c14424716e68a8c976e233abe061936ea7",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_8d7d1",
                                    table="members_historicaluser",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="Notification",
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
                            "matter",
                            models.CharField(
                                choices=[
                                    ("control", "Transfer of shares that give control"),
                                    ("address", "New head office address"),
                                    ("board", "Change in the board of directors"),
                                    ("general_manager", "New general manager"),
                                    (
                                        "inability",
                                        "It foresees that it cannot meet its obligations",
                                    ),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("occurred_on", models.DateField()),
                        ("details", models.TextField()),
                        ("filed_at", models.DateTimeField()),
                        ("due_on", models.DateField()),
                        ("late", models.BooleanField()),
                        ("acknowledged_at", models.DateTimeField(null=True)),
                        (
                            "document",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.document",
                            ),
                        ),
                        (
                            "member",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="notifications",
                                to="members.member",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "member's notice",
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Restriction",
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
                            "measure",
                            models.CharField(
                                choices=[("restricted", "Restricted"), ("suspended", "Suspended")],
                                max_length=12,
                            ),
                        ),
                        (
                            "ground",
                            models.CharField(
                                choices=[
                                    ("regulation", "A measure under the clearing regulations"),
                                    ("obligations", "Obligations not met"),
                                    ("adverse_event", "A seizure, ban, liquidation or like event"),
                                    ("credit", "Weakened creditworthiness"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("explanation", models.TextField()),
                        ("imposed_at", models.DateTimeField()),
                        ("remedy_by", models.DateField()),
                        ("flagged", models.BooleanField(default=False)),
                        ("ended_at", models.DateTimeField(null=True)),
                        (
                            "membership",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="restrictions",
                                to="members.membership",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "restriction",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("ended_at", None)),
                                fields=("membership",),
                                name="one_restriction",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
                migrations.CreateModel(
                    name="Termination",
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
                            "ground",
                            models.CharField(
                                choices=[
                                    ("condition_lost", "A condition is no longer met"),
                                    ("risk_to_system", "Its failings endanger the system"),
                                    ("not_remedied", "Not put right within the time given"),
                                    ("own_request", "The member's own request"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("explanation", models.TextField()),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("closing", "Obligations to close"),
                                    ("before_board", "Before the board"),
                                    ("terminated", "Terminated"),
                                    ("declined", "Declined by the board"),
                                    ("withdrawn", "Withdrawn"),
                                    ("lapsed", "Lapsed"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("begun_on", models.DateField()),
                        ("close_by", models.DateField(null=True)),
                        ("exchange_opinion", models.CharField(blank=True, max_length=500)),
                        ("board_decision", models.CharField(blank=True, max_length=200)),
                        ("decided_on", models.DateField(null=True)),
                        (
                            "membership",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="terminations",
                                to="members.membership",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "termination",
                        "constraints": [
                            models.UniqueConstraint(
                                condition=models.Q(("status__in", ["closing", "before_board"])),
                                fields=("membership", "ground"),
                                name="one_termination",
                            )
                        ],
                    },
                    bases=(clearing_portal.audit.history.Tracked, models.Model),
                ),
            ]
        )
    ]
