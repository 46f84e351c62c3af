"""The shapes of the collateral rules, and what must hold between them."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.figures import Figure
from clearing_portal.marketdata.classes import TRACKERS, AssetClass
from clearing_portal.money import LIRA
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.catalogue import SHAPES, SHARE
from clearing_portal.rulebook.consistency import CHECKS
from clearing_portal.rulebook.rules import Rules
from clearing_portal.rulebook.shapes import Number, Table, Word
from collateral.valuation.regimes import PLACES

CLASS = Word(choices=[name for name in AssetClass.values if name not in TRACKERS])
LIMITS = Table(
    {"group": Word(), "limit": SHARE, "sub_limit": SHARE},
    identity=["group"],
    optional=["sub_limit"],
)
HAIRCUTS = Table(
    {
        "class": CLASS,
        "currency": Word("[A-Z]{3}", "USD"),
        "years": Number(Figure.COUNT, 0, 100, places=0),
        "group": Word(),
        "counts": SHARE,
    },
    identity=["class", "currency", "years"],
    optional=["currency", "years"],
)

for place in PLACES.values():
    SHAPES[f"{place.prefix}.limits"] = LIMITS
    SHAPES[f"{place.prefix}.try_share"] = SHARE
    SHAPES[place.haircuts[1]] = HAIRCUTS
SHAPES.update(
    {
        "collateral.gold_lot": Number(Figure.COUNT, 1, 100_000, places=0),
        "collateral.abs_issuers": Table({"issuer": Word(r"[\w.:+-]{1,32}", "TKYB")}, ["issuer"]),
        "collateral.abs_ratings": Table({"rating": Word("[A-Z0-9+-]{1,8}", "AA+")}, ["rating"]),
        "collateral.tracked_classes": Table({"class": CLASS}, ["class"]),
    }
)


def conflicts(rules: Rules) -> Iterator[str]:
    for market, prefix, (haircut_market, haircut_key) in PLACES.values():
        if market != rules.market:
            continue
        limits = {row["group"]: row for row in rules.table(f"{prefix}.limits")}
        lira = [("try", 1)]
        if haircut_market == market:
            haircuts = rules.table(haircut_key)
            # A fund that borrows the margin's haircuts may accept fewer groups.
            if haircut_key.startswith(prefix):
                for group in sorted({row["group"] for row in haircuts} - set(limits)):
                    yield _("The haircuts name the group %(group)s, which has no limit.") % {
                        "group": group
                    }
            lira = [
                (row["group"], row["counts"])
                for row in haircuts
                if (row["class"], row.get("currency", LIRA)) == (AssetClass.CURRENCY, LIRA)
                and not row.get("years")
            ]
        # A call is an amount of TRY, and a deposit of that amount must meet it (VIOP 50).
        shares = [
            Decimal(share)
            for group, counts in lira
            for limit in [limits.get(group, {})]
            for share in (counts, limit.get("limit", 0), limit.get("sub_limit", 1))
        ]
        if set(shares) != {1} or {group for group, _counts in lira} != {"try"}:
            yield _(
                "TRY cash must count in full, in the group try: its haircut and its group's "
                "limits must be 100%%. See: %(rule)s."
            ) % {"rule": titles.RULES[f"{prefix}.limits"]}


CHECKS.append(conflicts)
