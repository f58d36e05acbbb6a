"""Reports of how far a computation has come, and the line that shows them."""

from __future__ import annotations

import shutil
import sys
import threading
from dataclasses import dataclass
from typing import Any

# Work that ends sooner shows no line, which would only flicker.
DELAY_SECONDS = 0.4


@dataclass(frozen=True)
class Progress:
    """The running `stage` in words, its steps `done` of a `total` if that is known, and the `seconds` so far.

    `found` says in words which answers already have a sample.
    """

    stage: str
    done: int
    total: int | None
    found: str | None
    seconds: float

    def __str__(self) -> str:
        steps = f" {self.done}/{self.total}" if self.total else f" ({self.done})" if self.done else ""
        return f"{self.stage}{steps}, {self.seconds:.0f} s" + (f"; {self.found}" if self.found else "")


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def is_watched() -> bool:
    """Whether a person sees this thread's output. Several threads would overwrite one another's line."""
    is_terminal = sys.stderr is not None and sys.stderr.isatty()
    return threading.current_thread() is threading.main_thread() and (is_terminal or in_notebook())


class StatusLine:
    """One line that is rewritten in place, in a notebook's cell or on standard error."""

    def __init__(self) -> None:
        self.shown = ""
        self.handle: Any = None

    def __call__(self, progress: Progress) -> None:
        if progress.seconds >= DELAY_SECONDS:
            self.show(str(progress))

    def show(self, text: str) -> None:
        """An empty text erases the line."""
        if text == self.shown:
            return
        if self.handle is not None:
            self.handle.update({"text/plain": text}, raw=True)
        elif in_notebook():
            from IPython.display import display

            self.handle = display({"text/plain": text}, raw=True, display_id=True)
        else:
            width = shutil.get_terminal_size().columns - 1
            print(f"\r{text.ljust(len(self.shown))[:width]}\r", end="", file=sys.stderr, flush=True)
        self.shown = text
