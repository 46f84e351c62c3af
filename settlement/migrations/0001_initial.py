import django.db.models.deletion
import pgtrigger.compiler
from django.db import migrations, models

from clearing_portal.migrating import CreateModels


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("members", "0002_memberships_and_accounts"),
    ]

    operations = [
        CreateModels(
            [
                migrations.CreateModel(
                    name="ClosedDay",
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
                        ("data_version", models.BigIntegerField()),
                    ],
                    options={
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="63d0bcacf15d23953a368204b414ff60afeba7b5",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_443e6",
                                    table="settlement_closedday",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ClosingPosition",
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
                        ("opening", models.BigIntegerField()),
                        ("quantity", models.BigIntegerField()),
                        ("opening_value", models.DecimalField(decimal_places=16, max_digits=40)),
                        ("traded_value", models.DecimalField(decimal_places=16, max_digits=40)),
                        ("closing_value", models.DecimalField(decimal_places=16, max_digits=40)),
                        ("result", models.DecimalField(decimal_places=16, max_digits=40)),
                        ("price", models.DecimalField(decimal_places=8, max_digits=20, null=True)),
                        ("price_date", models.DateField(null=True)),
                        (
                            "account",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "contract",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.contract",
                            ),
                        ),
                    ],
                    options={
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("date", "account", "contract"), name="one_closing"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="5f97ca75eac60b6f60227242de3270fbb1138d59",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_96a36",
                                    table="settlement_closingposition",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Position",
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
                        ("quantity", models.BigIntegerField()),
                        (
                            "account",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="positions",
                                to="members.account",
                            ),
                        ),
                        (
                            "contract",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.contract",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "position",
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("account", "contract"), name="one_position"
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ProfitAndLoss",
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
                        ("amount", models.DecimalField(decimal_places=2, max_digits=22)),
                        (
                            "account",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "profit and loss",
                        "constraints": [
                            models.UniqueConstraint(fields=("date", "account"), name="one_result")
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="c3c190990eceb4664630decfa0a576498a3da02d",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_34738",
                                    table="settlement_profitandloss",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="TradeSide",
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
                        ("at", models.DateTimeField()),
                        ("booked_at", models.DateTimeField()),
                        ("business_date", models.DateField()),
                        (
                            "side",
                            models.CharField(
                                choices=[("buy", "Buy"), ("sell", "Sell")], max_length=4
                            ),
                        ),
                        ("quantity", models.BigIntegerField(help_text="Negative for a sale.")),
                        ("price", models.DecimalField(decimal_places=8, max_digits=20)),
                    ],
                    options={
                        "managed": False,
                    },
                ),
                migrations.CreateModel(
                    name="RoutedSide",
                    fields=[],
                    options={
                        "proxy": True,
                    },
                    bases=("settlement.tradeside",),
                ),
                migrations.CreateModel(
                    name="Trade",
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
                        ("reference", models.CharField(max_length=200, unique=True)),
                        ("at", models.DateTimeField()),
                        ("booked_at", models.DateTimeField()),
                        ("business_date", models.DateField(db_index=True)),
                        ("quantity", models.BigIntegerField()),
                        ("price", models.DecimalField(decimal_places=8, max_digits=20)),
                        (
                            "buyer",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "buyer_sent_on",
                            models.ForeignKey(
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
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
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.load",
                            ),
                        ),
                        (
                            "seller",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "seller_sent_on",
                            models.ForeignKey(
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "trade",
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("price__gt", 0), ("quantity__gt", 0)),
                                name="trade_amounts",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="c6e12a991b03d8ffce539ae085f05bdb10492d92",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_b4ad6",
                                    table="settlement_trade",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="TransferLeg",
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
                        ("reference", models.CharField(db_index=True, max_length=200)),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("porting", "Porting"),
                                    ("sweep", "Sweep of a technical account"),
                                ],
                                max_length=16,
                            ),
                        ),
                        ("booked_at", models.DateTimeField()),
                        ("business_date", models.DateField(db_index=True)),
                        (
                            "quantity",
                            models.BigIntegerField(
                                help_text="The change in the account's position."
                            ),
                        ),
                        ("value", models.DecimalField(decimal_places=16, max_digits=40)),
                        (
                            "account",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="members.account",
                            ),
                        ),
                        (
                            "contract",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="clearing_portal.contract",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "position transfer",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';",
                                    hash="3cfbe5053cd86d54c503eeed3a1bad2b5f5bffe5",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_2553b",
                                    table="settlement_transferleg",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
            ]
        )
    ]
