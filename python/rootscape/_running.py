"""Waits for a computation, while showing its progress and enforcing its limits.

The work runs on the extension's threads. This thread sleeps without the GIL, and wakes at every tick to
handle signals. So Ctrl-C and the limits return at once, and the threads stop when they next check.
"""

from __future__ import annotations

import sys
import time
import warnings
from collections.abc import Callable

from . import _native
from ._errors import InternalError, LimitError, RootscapeWarning, TimeLimitError, error_of
from ._progress import Progress, StatusLine, is_watched
from ._source import Source

# Often enough for Ctrl-C to feel immediate.
TICK_SECONDS = 0.04


def run(
    command: str,
    source: Source,
    flags: list[tuple[str, str]],
    progress: bool | Callable[[Progress], object] | None = None,
    *,
    quiet: bool = False,
    on_limit: Callable[[LimitError, str], None] | None = None,
) -> str:
    """The command's output. `quiet` drops warnings, and `on_limit` gets the JSON of a partial result."""
    line = StatusLine()
    is_shown = progress or (progress is None and is_watched())
    report = progress if callable(progress) else line if is_shown else None
    try:
        computation = _native.Computation(command, source.text, flags)
        try:
            limit = wait(computation, report, quiet)
        finally:
            computation.stop()
            line.show("")
        if limit is not None:
            if on_limit is not None and (partial := computation.partial()) is not None:
                on_limit(limit, partial)
            raise limit
        output = computation.take_output()
    except _native.Failure as failure:
        raise source.placed(error_of(failure)) from None
    if output is None:
        raise InternalError("the computation crashed; this is a bug in Rootscape")
    return output


def wait(
    computation: _native.Computation, report: Callable[[Progress], object] | None, quiet: bool
) -> LimitError | None:
    """Returns when the work has ended, or else with the limit that it reached."""
    started = time.monotonic()
    timeout = computation.timeout or float("inf")
    seconds = 0.0
    while True:
        has_ended = computation.wait(min(TICK_SECONDS, timeout - seconds))
        seconds = time.monotonic() - started
        for message in [] if quiet else computation.take_warnings():
            warnings.warn(message, RootscapeWarning, stacklevel=depth_of_caller())
        now = Progress(*computation.progress(), seconds)
        found = f"; {now.found}" if now.found else ""
        if (limit := computation.passed_limit()) is not None:
            return LimitError(f"stopped by the memory_limit of {limit / 1e6:.0f} MB while {now.stage}{found}")
        if has_ended:
            return None
        if seconds >= timeout:
            return TimeLimitError(f"stopped by the timeout while {now.stage}{found}")
        if report is not None:
            report(now)


def depth_of_caller() -> int:
    """The `stacklevel` at which a warning points to the user's own line."""
    depth, frame = 1, sys._getframe(1)
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    return depth
