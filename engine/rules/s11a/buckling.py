"""Not yet made, and said so beside the verdict."""

from typing import Any

from engine.gaps import NotChecked
from engine.rules.girder import Girder
from engine.rules.rule_set import Findings

NOT_CHECKED: tuple[str, ...] = ()
UNCONFIRMED: tuple[str, ...] = ()


def buckling_checks(girder: Girder, factors: Any) -> Findings:
    yield NotChecked("Buckling")
