"""Errors and warnings, which point into the input."""

from __future__ import annotations

import json
import re
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ._classification import Classification
    from ._native import Failure

# A line is quoted up to this many characters on each side of the fault's start, so that it fits a screen.
EXCERPT_REACH = 50


class Position(NamedTuple):
    """A place in a text. Both numbers start at 1."""

    line: int
    column: int


class Range(NamedTuple):
    """A stretch of text, with `end` just past it."""

    start: Position
    end: Position


class RootscapeWarning(UserWarning):
    """A guess that was made while reading a problem, or advice about a computation."""


class RootscapeError(Exception):
    """Why there is no answer.

    `message` is the cause. If it has a place, `range` points into `text`, and in a problem that was given as
    a list, `constraint` is the index of the item at fault.
    """

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message
        self.range: Range | None = None
        self.text: str | None = None
        self.constraint: int | None = None

    def __str__(self) -> str:
        if self.constraint is not None:
            return f"in the constraint at index {self.constraint}: {self.message}{self._excerpt()}"
        if self.range is not None:
            line, column = self.range.start
            return f"line {line}, column {column}: {self.message}{self._excerpt()}"
        return self.message

    def _excerpt(self) -> str:
        lines = lines_of(self.text or "")
        if self.range is None or self.range.start.line > len(lines):
            return ""
        start, end = self.range
        first = max(0, start.column - 1 - EXCERPT_REACH)
        shown = lines[start.line - 1][first : start.column + EXCERPT_REACH].replace("\t", " ")
        last = min(end.column - 1 - first, len(shown)) if end.line == start.line else len(shown)
        indent = start.column - 1 - first
        return f"\n    {shown}\n    {' ' * indent}{'^' * max(1, last - indent)}"


class InputError(RootscapeError, ValueError):
    """The problem, the point or an option is malformed."""


class UnsupportedError(RootscapeError):
    """The request is well formed, but outside what Rootscape decides."""


class InfinitelyManyError(RootscapeError):
    """The equations have infinitely many complex solutions for almost all values of the parameters."""


class LimitError(RootscapeError):
    """A limit on size, memory or time was reached. `partial` is what `classify` knew by then, if anything."""

    partial: Classification | None = None


class TimeLimitError(LimitError):
    """The `timeout` was reached."""


class InternalError(RootscapeError):
    """A self-check failed, which is a bug in Rootscape."""


KINDS: dict[str, type[RootscapeError]] = {
    "input": InputError,
    "unsupported": UnsupportedError,
    "infinitely-many": InfinitelyManyError,
    "limit": LimitError,
    "interrupted": LimitError,
    "internal": InternalError,
}


def lines_of(text: str) -> list[str]:
    return re.split(r"\r\n|\r|\n", text)


def error_of(failure: Failure) -> RootscapeError:
    """The typed error for one that the extension raised."""
    fields = json.loads(failure.args[0])
    error = KINDS.get(fields["kind"], RootscapeError)(fields["message"])
    if place := fields["range"]:
        error.range = Range(Position(**place["start"]), Position(**place["end"]))
    return error
