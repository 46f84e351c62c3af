"""Loads the rules in data/*.toml. A file's name begins with its market."""

import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.db import connection

from clearing_portal.rulebook.models import Basis, RuleValue

DATA = Path(__file__).parent / "data"


def shipped_rules() -> Iterator[RuleValue]:
    for path in sorted(DATA.glob("*.toml")):
        # Numbers stay text, so that no figure passes through a float.
        for rule in tomllib.loads(path.read_text("utf-8"), parse_float=str)["rule"]:
            yield RuleValue(
                market=path.name.partition(".")[0],
                key=rule["key"],
                effective_from=rule.get("from"),
                value=rule.get("value"),
                basis=rule.get("basis", Basis.TEXT if "value" in rule else Basis.UNSET),
                article=rule.get("article", ""),
                letter=str(rule.get("letter", "")),
            )


def load_shipped_rules(**kwargs: Any) -> None:
    """Add the values that the database lacks. Runs after every migration."""
    if RuleValue._meta.db_table not in connection.introspection.table_names():
        return
    known = list(RuleValue.objects.values_list("market", "key", "effective_from", "value"))
    RuleValue.objects.bulk_create(
        rule
        for rule in shipped_rules()
        if (rule.market, rule.key, rule.effective_from, rule.value) not in known
    )
