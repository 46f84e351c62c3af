"""What PostgreSQL itself enforces on the ledger."""

import pgtrigger

VIOLATION = "USING ERRCODE = 'check_violation'"

# An entry's postings arrive in one statement. That statement is checked as a whole, and
# moves the balances. The upsert's row locks make concurrent entries wait for one another.
POST = pgtrigger.Trigger(
    name="post",
    level=pgtrigger.Statement,
    when=pgtrigger.After,
    operation=pgtrigger.Insert,
    referencing=pgtrigger.Referencing(new="added"),
    declare=[("culprit", "RECORD")],
    func=f"""
        SELECT entry_id, asset_id INTO culprit FROM added
        GROUP BY entry_id, asset_id HAVING sum(quantity) <> 0 LIMIT 1;
        IF FOUND THEN
            RAISE EXCEPTION 'entry % does not balance in %', culprit.entry_id, culprit.asset_id
            {VIOLATION};
        END IF;

        SELECT touched.entry_id INTO culprit
        FROM (SELECT DISTINCT entry_id FROM added) touched
        LEFT JOIN clearing_portal_entry entry ON entry.id = touched.entry_id
        WHERE entry.legs IS DISTINCT FROM
            (SELECT count(*) FROM clearing_portal_posting WHERE entry_id = touched.entry_id)
        LIMIT 1;
        IF FOUND THEN
            RAISE EXCEPTION 'entry % must have exactly the postings it declares', culprit.entry_id
            {VIOLATION};
        END IF;

        INSERT INTO clearing_portal_balance AS balance (account_id, asset_id, quantity)
        SELECT account_id, asset_id, sum(quantity) FROM added
        GROUP BY account_id, asset_id ORDER BY account_id, asset_id
        ON CONFLICT (account_id, asset_id)
        DO UPDATE SET quantity = balance.quantity + excluded.quantity;

        SELECT account.code, added.asset_id INTO culprit FROM added
        JOIN clearing_portal_balance balance USING (account_id, asset_id)
        JOIN clearing_portal_ledgeraccount account ON account.id = added.account_id
        JOIN clearing_portal_entry entry ON entry.id = added.entry_id
        WHERE added.quantity < 0 AND balance.quantity < 0 AND account.overdraft <> 'any'
          AND NOT (account.overdraft = 'losses' AND added.asset_id = 'TRY' AND entry.takes_losses)
        LIMIT 1;
        IF FOUND THEN
            RAISE EXCEPTION '% may not go negative in %', culprit.code, culprit.asset_id
            {VIOLATION};
        END IF;
        RETURN NULL;
    """,
)

HAS_POSTINGS = pgtrigger.Trigger(
    name="has_postings",
    when=pgtrigger.After,
    operation=pgtrigger.Insert,
    timing=pgtrigger.Deferred,
    func=f"""
        IF NOT EXISTS (SELECT FROM clearing_portal_posting WHERE entry_id = NEW.id) THEN
            RAISE EXCEPTION 'entry % has no postings', NEW.id {VIOLATION};
        END IF;
        RETURN NULL;
    """,
)

ONLY_BY_POSTING = pgtrigger.Trigger(
    name="only_by_posting",
    level=pgtrigger.Statement,
    when=pgtrigger.Before,
    operation=pgtrigger.Insert | pgtrigger.Update | pgtrigger.Delete | pgtrigger.Truncate,
    func=f"""
        IF pg_trigger_depth() < 2 THEN
            RAISE EXCEPTION 'a balance changes only through an entry' {VIOLATION};
        END IF;
        RETURN NULL;
    """,
)
