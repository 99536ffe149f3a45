"""The options, and the dictionaries that the command writes as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, TypedDict

Format = Literal["gml", "graphml", "elk", "bpmn", "svg"]
Kind = Literal["grid", "graph", "diagram"]
Direction = Literal["right", "down", "left", "up"]
Kept = Literal["rows", "direction", "lines", "straight", "symmetry"]
Rule = Literal["planar", "degree", "grid"]
Mended = Literal["room", "routes", "labels"]


class LayoutOptions(TypedDict, total=False):
    """The flags of `orthopress compact`; its `--help` tells more."""

    method: Literal["ff", "paper", "trad"]
    axis: Literal["both", "vertical", "horizontal"]
    rounds: int | None
    effort: Literal["fast", "normal", "best"]
    bend_price: float | None
    max_added_bends: int | None
    aspect: float | str | None
    grid: bool
    separation: float | None
    ports: Literal["fixed", "slide"]
    tolerant: bool
    keep: str | Sequence[Kept] | None
    kind: Kind | None
    direction: Direction | None
    pin: str | int | Sequence[str | int]
    reshape: bool
    mend: str | Sequence[Mended]
    diagonals: Literal["auto", "square", "keep"]
    snap: float | Literal["auto", "off"]


class CompactOptions(LayoutOptions, total=False):
    """Those, and how to write the result."""

    to: Format | None
    ascii: bool
    highlight: bool
    no_marks: bool


class Point(TypedDict):
    x: float
    y: float


class Metrics(TypedDict):
    length: float
    max_length: float
    width: float
    height: float
    area: float
    bends: int


class Problem(TypedDict):
    kind: str
    message: str
    elements: list[str]
    line: int | None
    at: list[Point]


class Tidied(TypedDict):
    lines: int
    jogs: int


class Report(TypedDict):
    seconds: float
    rounds: int
    separation: float
    added_bends: int
    removed_bends: int
    before: Metrics
    after: Metrics
    straightened: int
    flaws: list[Problem]
    mended: list[Problem]
    unmended: list[Problem]
    tidied: Tidied
    unchanged: bool
    kind: Kind
    keep: str
    direction: Direction | None
    inferred: list[str]
    warnings: list[str]
