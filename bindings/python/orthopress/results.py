"""What the functions return. Each shows as a picture in Jupyter."""

from __future__ import annotations

import json
from typing import Any

from ._native import Answer
from .types import Format, Metrics, Point, Problem, Report


class _Result:
    def __init__(self, answer: Answer) -> None:
        self._answer = answer
        vars(self).update(json.loads(answer.json()))

    def svg(self) -> str:
        return self._answer.svg()

    def html(self) -> str:
        """A whole page that morphs the first drawing into the second."""
        return self._answer.html()

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        fields = (f"{name}={value!r}" for name, value in vars(self).items() if not name.startswith("_"))
        return f"{type(self).__name__}({', '.join(fields)})"


class _TextResult(_Result):
    @property
    def text(self) -> str:
        """What the command writes, byte for byte."""
        return self._answer.text()

    def __str__(self) -> str:
        return self.text


class Conversion(_TextResult):
    """A file, and what its format has no place for."""

    format: Format
    warnings: list[str]


class Compaction(Conversion):
    """A smaller drawing, and its figures as `--report` writes them."""

    report: Report


class Validation(_Result):
    """As `check --json` writes it."""

    valid: bool
    problems: list[Problem]
    blemishes: list[Problem]
    metrics: Metrics
    grid: float | None
    crossings: int
    snapped: int


class Diff(_TextResult):
    """As `diff --json` writes it."""

    same: bool
    translation: Point
    matched_by: str
    before: Metrics
    after: Metrics
    changes: list[dict[str, Any]]
