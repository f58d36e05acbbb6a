"""Pictures of the regions, as SVG and on Matplotlib's axes."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._call import call
from ._errors import InputError
from ._source import Source

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Picture:
    """An SVG picture, which a notebook shows."""

    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        if Path(path).suffix.lower() != ".svg":
            raise InputError(f"`{path}` must end in .svg; for other formats, use `draw` and Matplotlib")
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


def plot_source(source: Source, options: Mapping[str, Any], *, quiet: bool = False) -> Picture:
    return Picture(call("plot", source, options, quiet=quiet)[1])


def draw_source(source: Source, ax: Axes | None, options: Mapping[str, Any], *, quiet: bool = False) -> Axes:
    try:
        from ._matplotlib import paint
    except ImportError as error:
        raise ImportError("`draw` needs Matplotlib: install it, or use `plot` for an SVG picture") from error
    return paint(json.loads(call("draw", source, options, quiet=quiet)[1]), source, ax)
