"""Why a file was not read or not compacted."""

from __future__ import annotations

from collections.abc import Sequence

from .types import Problem


class OrthopressError(Exception):
    """The base of the others. `line` is that of the file, if the cause has one."""

    def __init__(self, message: str, line: int | None = None, problems: Sequence[Problem] = ()) -> None:
        super().__init__(message)
        self.line = line
        self.problems = list(problems)


class ReadError(OrthopressError):
    """The data is no graph, or is past a limit."""


class InvalidDrawingError(OrthopressError):
    """The drawing has `problems`."""


class OptionError(OrthopressError, ValueError):
    """An option is unknown, is out of its range, or does not fit the drawing."""
