"""Makes orthogonal graph drawings smaller. Each function is the command of its name.

A drawing is given as its bytes, as its text, or as the `Path` of its file. Other threads run while a function
works, and Ctrl-C stops it.
"""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Union

from . import _native
from .errors import InvalidDrawingError, OptionError, OrthopressError, ReadError
from .results import Compaction, Conversion, Diff, Validation
from .types import CompactOptions, Format, LayoutOptions, Rule

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "Compaction",
    "Conversion",
    "Diff",
    "InvalidDrawingError",
    "OptionError",
    "OrthopressError",
    "ReadError",
    "Validation",
    "check",
    "compact",
    "compact_elk",
    "convert",
    "diff",
    "format",
]

Data = Union[bytes, bytearray, memoryview, str, "os.PathLike[str]"]
_ERRORS = {"read": ReadError, "invalid": InvalidDrawingError, "option": OptionError}


def _bytes(data: Data) -> bytes:
    if isinstance(data, str):
        # The mark overrules whatever encoding the text says that it once had.
        return data.encode("utf-8-sig")
    if isinstance(data, os.PathLike):
        return Path(data).read_bytes()
    return memoryview(data).tobytes()


def _call(
    command: Callable[..., _native.Answer], options: Mapping[str, object], *data: Data
) -> _native.Answer:
    # Each value goes as it would on the command line, so that NumPy's numbers and NaN need no special care.
    def spelled(value: object) -> object:
        if isinstance(value, (list, tuple, set, frozenset)):
            return [str(item) for item in value]
        return value if value is None or isinstance(value, bool) else str(value)

    try:
        return command(
            *map(_bytes, data), json.dumps({name: spelled(value) for name, value in options.items()})
        )
    except _native.Failure as error:
        failure = json.loads(str(error))
    kind = failure.pop("kind")
    if len(data) == 1 and isinstance(data[0], os.PathLike) and kind != "option":
        failure["message"] = f"{os.fspath(data[0])}: {failure['message']}"
    raise _ERRORS.get(kind, OrthopressError)(**failure)


def compact(data: Data, **options: Unpack[CompactOptions]) -> Compaction:
    """Makes a drawing smaller: GML, GraphML, BPMN or ELK's JSON."""
    return Compaction(_call(_native.compact, options, data))


def format(data: Data, **options: Unpack[CompactOptions]) -> Compaction:
    """Mends a diagram and compacts it. Only the geometry in its text changes."""
    return Compaction(_call(_native.format, options, data))


def compact_elk(graph: Mapping[str, Any], **options: Unpack[LayoutOptions]) -> dict[str, Any]:
    """Makes a graph that ELK has laid out smaller, in a new dictionary."""
    answer = _call(_native.compact, {**options, "to": "elk"}, json.dumps(dict(graph)))
    smaller: dict[str, Any] = json.loads(answer.text())
    return smaller


def convert(data: Data, to: Format | None = None, *, ascii: bool = False) -> Conversion:
    """Writes a graph in another format, with its geometry unchanged."""
    return Conversion(_call(_native.convert, {"to": to, "ascii": ascii}, data))


def check(data: Data, *, grid: bool = False, require: str | Sequence[Rule] = ()) -> Validation:
    """Lists every problem of a drawing, and measures it."""
    return Validation(_call(_native.check, {"grid": grid, "require": require}, data))


def diff(
    before: Data,
    after: Data,
    *,
    overlay: bool = False,
    match: Literal["auto", "id", "label"] = "auto",
    all: bool = False,
) -> Diff:
    """Tells what changed between two drawings."""
    return Diff(_call(_native.diff, {"overlay": overlay, "match": match, "all": all}, before, after))
