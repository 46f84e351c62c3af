"""The central bank's daily bulletin of exchange rates."""

import re
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal.loading import cells
from clearing_portal.loading.documents import (
    Document,
    FileRefused,
    Problem,
    Report,
    Sheet,
    XmlFormat,
)
from clearing_portal.loading.registry import FEEDS

read_unit = cells.number(places=0, digits=7, above=0)


class Bulletin(XmlFormat):
    kind = "cbrt_bulletin"
    title = gettext_lazy("Central bank's rate bulletin (XML)")
    root = "Tarih_Date"

    def read(self, root: Any, report: Report) -> Document:
        feed = FEEDS["fx_rates"]
        day = self._date(root)
        rows = []
        for element in root.iterfind("Currency"):
            texts = {
                "date": day,
                "currency": element.get("CurrencyCode") or element.get("Kod", ""),
                "buying": element.findtext("ForexBuying", ""),
                "selling": element.findtext("ForexSelling", ""),
            }
            row = feed.read_row(element.sourceline, texts, report)
            try:
                unit = read_unit(element.findtext("Unit", "").strip())
            except ValueError as error:
                report.problems.append(Problem(element.sourceline, "Unit", str(error)))
                continue
            if row:
                # Some currencies, such as the yen, are quoted for 100 units.
                row.update({side: row[side] / unit for side in ("buying", "selling") if row[side]})
                rows.append(row)
        if not rows and not report.problems:
            raise FileRefused.because(_("The bulletin has no rates."), root.sourceline)
        return Document(self.kind, [Sheet(feed, list(feed.distinct(rows, report)))])

    def _date(self, root: Any) -> str:
        parts = re.fullmatch(r"(\d\d)\.(\d\d)\.(\d{4})", root.get("Tarih", ""))
        try:
            return cells.day("-".join(reversed(parts.groups())) if parts else "").isoformat()
        except ValueError:
            cause = _("The bulletin needs a date such as 28.09.2026.")
            raise FileRefused([Problem(root.sourceline, "Tarih", cause)]) from None
