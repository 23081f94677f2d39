"""The releases that are pinned, each with the program that was written against it."""

import json
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from tests.release import program, second_program

HERE = Path(__file__).parent


class Release(NamedTuple):
    commit: str
    version: str
    program: ModuleType
    has_staff: bool
    """Its graph also holds a staff list and a batch of decisions."""

    @property
    def backup(self):
        return HERE / self.commit / "backup.zip"

    @property
    def answers(self):
        return json.loads((HERE / self.commit / "released.json").read_text(encoding="utf-8"))


RELEASES = {
    each.commit: each
    for each in (
        Release("9ef9d2c", "0.1.0", program, has_staff=False),
        Release("a8921b6", "0.2.0", second_program, has_staff=True),
    )
}
