from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.utils.text import format_lazy
from django_stubs_ext import StrOrPromise

from clearing_portal import wording


@dataclass(frozen=True)
class Step:
    """Something that happens on every business day or, unless `daily`, when it is scheduled.

    `run` gets the business date and the step's own time, however late it runs, and returns the
    figures for `outcome`. It waits for earlier runs of itself and of the steps in `after`.
    Steps of the same second run by `rank`.
    """

    key: str
    title: StrOrPromise
    due: Callable[[date], datetime] | None  # None where each run is given its own time
    run: Callable[[date, datetime], Mapping[str, Any]]
    outcome: StrOrPromise
    rank: int = 0
    after: tuple[str, ...] = ()
    enabled: Callable[[], bool] = lambda: True
    daily: bool = True
    cut_off: bool = True  # whether it is announced as the next cut-off


STEPS: dict[str, Step] = {}


def register(step: Step) -> Step:
    STEPS[step.key] = step
    titled = format_lazy("{}. {}", step.title, step.outcome)
    wording.register({f"step.{step.key}": titled, f"outcome.{step.key}": step.outcome})
    return step
