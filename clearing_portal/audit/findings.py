"""What a check found wrong: the name of a sentence, and its data."""

from typing import Any, TypedDict

from clearing_portal import wording


class Finding(TypedDict):
    name: str
    data: dict[str, str]


def finding(kind: str, /, **data: Any) -> Finding:
    found = Finding(name=f"finding.{kind}", data={key: str(value) for key, value in data.items()})
    wording.ensure_known(found["name"], found["data"])
    return found


def describe(found: Finding) -> str:
    return wording.word(found["name"], found["data"])
