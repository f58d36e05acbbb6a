"""One call of a command, which a result keeps so that it can be written again in another language."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ._errors import InputError, LimitError
from ._running import run
from ._source import Source
from ._spelling import spell_flags


@dataclass(frozen=True)
class Call:
    command: str
    source: Source
    flags: tuple[tuple[str, str], ...] = ()

    def again(self, **changes: str) -> str:
        """The output with some flags changed. Warnings were given the first time."""
        kept = [(name, text) for name, text in self.flags if name not in changes]
        return run(self.command, self.source, [*kept, *changes.items()], quiet=True)


def call(
    command: str,
    source: Source,
    options: Mapping[str, Any],
    *,
    quiet: bool = False,
    on_limit: Callable[[LimitError, str], None] | None = None,
) -> tuple[Call, str]:
    """Runs a command with a function's keyword arguments, and gives the call and its output."""
    progress = options.get("progress")
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise InputError(f"`progress` must be True, False or a function, but is {progress!r}")
    flags = spell_flags(command, {name: options[name] for name in options if name != "progress"}, source)
    output = run(command, source, flags, progress, quiet=quiet, on_limit=on_limit)
    return Call(command, source, tuple(flags)), output
