"""Works out again what the triggers enforce, as somebody may have switched them off."""

from collections.abc import Iterator

from clearing_portal import bulk
from clearing_portal.audit.findings import Finding, finding

# Each is one statement, so it sees whole entries while others are being booked.
UNBALANCED = """
    SELECT coalesce(entry.reference, '#' || entry_id), asset_id, trim_scale(total)
    FROM (
        SELECT entry_id, asset_id, sum(quantity) AS total FROM clearing_portal_posting
        GROUP BY entry_id, asset_id HAVING sum(quantity) <> 0
    ) sums
    LEFT JOIN clearing_portal_entry entry ON entry.id = entry_id
    ORDER BY entry_id, asset_id LIMIT %(most)s
"""
MISCOUNTED = """
    SELECT coalesce(entry.reference, '#' || entry_id), entry.legs, coalesce(found, 0)
    FROM clearing_portal_entry entry
    FULL JOIN (SELECT entry_id, count(*) AS found FROM clearing_portal_posting GROUP BY entry_id)
        counts ON entry_id = entry.id
    WHERE entry.legs IS DISTINCT FROM found
    ORDER BY coalesce(entry.id, entry_id) LIMIT %(most)s
"""
MISSTATED = """
    SELECT coalesce(account.code, '#' || account_id), asset_id,
           trim_scale(coalesce(balance.quantity, 0)), trim_scale(coalesce(total, 0))
    FROM clearing_portal_balance balance
    FULL JOIN (
        SELECT account_id, asset_id, sum(quantity) AS total FROM clearing_portal_posting
        GROUP BY account_id, asset_id
    ) sums USING (account_id, asset_id)
    LEFT JOIN clearing_portal_ledgeraccount account ON account.id = account_id
    WHERE coalesce(balance.quantity, 0) <> coalesce(total, 0)
    ORDER BY account_id, asset_id LIMIT %(most)s
"""


def check_ledger(most: int) -> Iterator[Finding]:
    limit = {"most": most}
    for entry, asset, total in bulk.run(UNBALANCED, limit):
        yield finding("unbalanced", entry=entry, asset=asset, total=total)
    for entry, legs, found in bulk.run(MISCOUNTED, limit):
        if legs is None:
            yield finding("entry_missing", entry=entry)
        else:
            yield finding("miscounted", entry=entry, legs=legs, found=found)
    for account, asset, held, posted in bulk.run(MISSTATED, limit):
        yield finding("misstated", account=account, asset=asset, held=held, posted=posted)
