"""Paints a picture's geometry on Matplotlib's axes, as src/notation/svg does in SVG.

The geometry is in pixels from the top left. Here it gets the parameters' own coordinates, so that the user
can plot over it. The widths and opacities in this file only affect the style.
"""

from __future__ import annotations

import json
import re
from fractions import Fraction
from typing import Any

from matplotlib.axes import Axes
from matplotlib.colors import rgb_to_hsv, to_rgb
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from . import _native
from ._numbers import read_rational
from ._source import Source
from ._spelling import TABLES
from ._types import Document

PALETTE = json.loads(_native.PALETTES)["light"]
CODES = {"M": Path.MOVETO, "L": Path.LINETO, "Z": Path.CLOSEPOLY}
# Text is dark on colours whose value, in the sense of HSV, is above this.
BRIGHT = 0.78


def color_of(answer: Document) -> str:
    count = answer["count"] if "count" in answer else 2 * answer["feasible"]
    return str(PALETTE["counts"][(count - 1) % len(PALETTE["counts"])] if count else PALETTE["none"])


def in_words(answer: Document, is_statement: bool) -> str:
    if is_statement:
        return str(answer["feasible"])
    if "feasible" in answer:
        return str(TABLES["phrases"]["feasible" if answer["feasible"] else "infeasible"])
    phrase = TABLES["phrases"][{0: "none", 1: "one"}.get(answer["count"], "several")]
    return str(phrase.replace("#", str(answer["count"])))


class Scale:
    """From pixels to values along one axis. In a deep zoom they are offsets, which floats can tell apart."""

    def __init__(self, axis: Document, first_pixel: float, last_pixel: float, source: Source) -> None:
        origin = axis["origin"] and axis["origin"].replace("\N{MINUS SIGN}", "-")
        self.low, self.high = (float(read_rational(end) - Fraction(origin or 0)) for end in axis["range"])
        self.first_pixel, self.pixels = first_pixel, last_pixel - first_pixel
        self.label = label_of(axis["name"], source) + (f" from {origin}" if origin else "")

    def __call__(self, pixel: float) -> float:
        return self.low + (self.high - self.low) * (pixel - self.first_pixel) / self.pixels


def label_of(name: str, source: Source) -> str:
    return str(getattr(source.variable(name), "name", name)).replace("$", r"\$")


class Painter:
    def __init__(self, picture: Document, source: Source, ax: Axes) -> None:
        self.picture, self.ax = picture, ax
        # A diagram has its number line along the bottom, below the range of the unknown.
        self.floor = picture["height"] - (picture["diagram"] or {}).get("lineHeight", 0)
        self.x = Scale(picture["horizontal"], 0, picture["width"], source)
        self.y = Scale(picture["vertical"], self.floor, 0, source)

    def patch(self, data: str, **style: Any) -> PathPatch:
        """Outlines keep their region on the left, so Matplotlib's nonzero rule leaves the holes open."""
        steps = re.findall(r"([A-Z])(?:(\S+) ([^A-Z]+))?", data.replace("Z", "Z0 0"))
        vertices = [(self.x(float(x)), self.y(float(y))) for _, x, y in steps]
        patch = PathPatch(Path(vertices, [CODES[letter] for letter, _, _ in steps]), **style)
        self.ax.add_artist(patch)
        return patch

    def stroke(self, data: str, width: float, opacity: float, **style: Any) -> PathPatch | None:
        if not data:
            return None
        return self.patch(data, fill=False, edgecolor=PALETTE["ink"], linewidth=width, alpha=opacity, **style)

    def regions(self) -> None:
        picture, is_statement = self.picture, "statement" in self.picture
        for fill in picture["fills"]:
            if fill["path"]:
                self.patch(
                    fill["path"],
                    facecolor=color_of(fill),
                    linewidth=0,
                    label=in_words(fill, is_statement),
                    zorder=0,
                )
        if picture["outside"]:
            hatch = {"fill": False, "hatch": "////", "edgecolor": PALETTE["muted"], "linewidth": 0}
            self.patch(picture["outside"], alpha=0.4, label="outside the domain", zorder=0, **hatch)
        self.stroke(picture["border"], 0.7, 0.25)
        if is_statement:
            self.stroke(picture["excluded"], 1.0, 0.95, linestyle="--", label="false on the line")
        else:
            self.stroke(picture["excluded"], 0.7, 0.55, linestyle="--", label="excluded")
        self.stroke(picture["boundary"], 1.0, 0.5 if picture["diagram"] else 0.95)
        for label in picture["labels"]:
            is_bright = rgb_to_hsv(to_rgb(color_of(label)))[2] > BRIGHT
            self.ax.text(
                self.x(label["x"]),
                self.y(label["y"]),
                str(label["count"]) if "count" in label else in_words(label, is_statement),
                color=PALETTE["ink" if is_bright else "paper"],
                fontweight="bold",
                ha="center",
                va="center",
                clip_on=True,
            )

    def diagram(self, diagram: Document) -> None:
        width = self.picture["width"]
        above = f"M0 0L{width} 0L{width} {self.floor}L0 {self.floor}Z"
        veil = self.patch(above, facecolor=PALETTE["paper"], alpha=0.68, linewidth=0, zorder=0)
        if branches := self.stroke(diagram["branches"], 1.7, 1.0):
            branches.set_clip_path(veil)
        self.stroke(f"M0 {self.floor}L{width} {self.floor}", 1.0, 1.0)
        places = [point["place"] for point in diagram["breakpoints"]]
        # A statement is true at a filled dot.
        faces = [PALETTE["ink" if place in diagram.get("included", []) else "paper"] for place in places]
        dots = {"s": 25, "facecolors": faces, "edgecolors": PALETTE["ink"], "zorder": 2}
        self.ax.scatter([self.x(place) for place in places], [self.y.low] * len(places), **dots)


def paint(picture: Document, source: Source, ax: Axes | None) -> Axes:
    if ax is None:
        # Importing pyplot chooses a window system, which a user with axes of their own may not want.
        from matplotlib import pyplot

        ax = pyplot.gca()
    painter = Painter(picture, source, ax)
    painter.regions()
    if picture["diagram"]:
        painter.diagram(picture["diagram"])
    ax.set(xlim=(painter.x.low, painter.x.high), ylim=(painter.y(picture["height"]), painter.y.high))
    ax.set(xlabel=painter.x.label, ylabel=painter.y.label)
    if picture["diagram"] and "statement" in picture:
        ax.set_yticks([])
    if fixed := [f"{label_of(item['name'], source)} = {item['value']}" for item in picture["slice"]]:
        ax.set_title(f"at {', '.join(fixed)}")
    return ax
