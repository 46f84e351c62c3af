from django.db import migrations

CREATE = """
    CREATE VIEW settlement_tradeside AS
    SELECT id * 2 AS id, reference, at, booked_at, business_date, contract_id,
           buyer_id AS account_id, 'buy'::varchar AS side, quantity, price,
           buyer_sent_on_id AS sent_on_id
    FROM settlement_trade
    UNION ALL
    SELECT id * 2 + 1, reference, at, booked_at, business_date, contract_id,
           seller_id, 'sell'::varchar, -quantity, price, seller_sent_on_id
    FROM settlement_trade
"""


class Migration(migrations.Migration):
    dependencies = [("settlement", "0001_initial")]
    operations = [migrations.RunSQL(CREATE, "DROP VIEW settlement_tradeside")]
