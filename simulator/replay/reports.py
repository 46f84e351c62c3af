from pathlib import Path

from clearing_portal.web.exports import write_csv
from clearing_portal.web.listings import LISTINGS

# Each is the portal's export of the listing of the same name, in this order.
REPORTS = {
    "margin": ("run__date", "account__code"),
    "calls": ("pk",),
    "defaults": ("pk",),
    "balances": ("account__code", "asset_id"),
    "refusals": ("pk",),
}
# The system charges no default interest and nets no Debt Market trades, so these have no rows.
HEADERS_ONLY = {
    "charges": "date,account,kind,base,rate,coefficient,days,amount,accrues,pay_by",
    "obligations": "date,account,asset,net,settled",
}


def write_reports(folder: Path) -> None:
    for name, order in REPORTS.items():
        listing = LISTINGS[name]
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            write_csv(file, listing.columns, listing.rows(None).order_by(*order).iterator(2000))
    for name, header in HEADERS_ONLY.items():
        (folder / f"{name}.csv").write_bytes(f"{header}\r\n".encode())
