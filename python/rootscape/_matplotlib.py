"""Paints a picture's geometry on Matplotlib's axes, as src/notation/svg does in SVG.

The geometry is in pixels from the top left. Here it gets the parameters' own coordinates, so that the user
can plot over it. The widths and opacities in this file only affect the style.
"""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Literal

import numpy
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
FEATURES = json.loads(_native.PALETTES)["features"]
CODES = {"M": Path.MOVETO, "L": Path.LINETO, "Z": Path.CLOSEPOLY}
# Text is dark on colours whose value, in the sense of HSV, is above this.
BRIGHT = 0.78
# Matplotlib's points in a pixel of the SVG picture.
POINTS = 0.75


def color_of(answer: Document) -> str:
    count = answer["count"] if "count" in answer else 2 * answer["feasible"]
    if count and "stable" in answer:
        shades = PALETTE["equilibria"][min(answer["stable"], len(PALETTE["equilibria"]) - 1)]
        return str(shades[(count - answer["stable"]) % len(shades)])
    return str(PALETTE["counts"][(count - 1) % len(PALETTE["counts"])] if count else PALETTE["none"])


def in_words(answer: Document, is_statement: bool) -> str:
    if is_statement:
        return str(answer["feasible"])
    if "stable" in answer:
        few = {0: "noEquilibrium", 1: "oneStable" if answer["stable"] else "oneNotStable"}
        phrase = TABLES["phrases"][few.get(answer["count"], "equilibria")]
        return str(phrase.replace("#", str(answer["count"])).replace("%", str(answer["stable"])))
    if "feasible" in answer:
        return str(TABLES["phrases"]["feasible" if answer["feasible"] else "infeasible"])
    phrase = TABLES["phrases"][{0: "none", 1: "one"}.get(answer["count"], "several")]
    return str(phrase.replace("#", str(answer["count"])))


def mark_of(answer: Document, is_statement: bool) -> str:
    if "stable" in answer and answer["count"]:
        return f"{answer['count']} ({answer['stable']})"
    return str(answer["count"]) if "count" in answer else in_words(answer, is_statement)


def path_of(data: str, place: Callable[[float, float], tuple[float, float]]) -> Path:
    steps = re.findall(r"([A-Z])(?:(\S+) ([^A-Z]+))?", data.replace("Z", "Z0 0"))
    return Path([place(float(x), float(y)) for _, x, y in steps], [CODES[letter] for letter, _, _ in steps])


class Scale:
    """From pixels to values along one axis. In a deep zoom they are offsets, which floats can tell apart."""

    def __init__(self, axis: Document, first_pixel: float, last_pixel: float, source: Source) -> None:
        origin = axis["origin"] and axis["origin"].replace("\N{MINUS SIGN}", "-")
        self.low, self.high = (float(read_rational(end) - Fraction(origin or 0)) for end in axis["range"])
        self.first_pixel, self.pixels = first_pixel, last_pixel - first_pixel
        self.label = label_of(axis["name"], source) + (f" from {origin}" if origin else "")
        self.is_logarithmic = "logarithmic" in axis
        self.origin = float(Fraction(origin or 0))
        # Offsets have no logarithms, and are linear to the eye.
        self.name: Literal["log", "linear"] = "log" if self.is_logarithmic and not origin else "linear"

    def __call__(self, pixel: float) -> float:
        share = (pixel - self.first_pixel) / self.pixels
        if self.is_logarithmic:
            start = self.origin + self.low
            growth = math.log1p((self.high - self.low) / start) * share
            return self.low + start * math.expm1(growth) if self.origin else start * math.exp(growth)
        return self.low + (self.high - self.low) * share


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
        patch = PathPatch(path_of(data, lambda x, y: (self.x(x), self.y(y))), **style)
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
        self.stroke(picture["boundary"], 1.0, 0.5 if picture["diagram"] or "model" in picture else 0.95)
        for label in picture["labels"]:
            is_bright = rgb_to_hsv(to_rgb(color_of(label)))[2] > BRIGHT
            self.ax.text(
                self.x(label["x"]),
                self.y(label["y"]),
                mark_of(label, is_statement),
                color=PALETTE["ink" if is_bright else "paper"],
                fontweight="bold",
                ha="center",
                va="center",
                clip_on=True,
            )

    def diagram(self, diagram: Document) -> PathPatch:
        """Returns the part above the number line."""
        width = self.picture["width"]
        above = f"M0 0L{width} 0L{width} {self.floor}L0 {self.floor}Z"
        veil = self.patch(above, facecolor=PALETTE["paper"], alpha=0.68, linewidth=0, zorder=0)
        # Beside branches that are known to be stable, one that is not must look different.
        kinds = {curve["kind"] for curve in self.picture.get("model", {}).get("curves", [])}
        if branches := self.stroke(diagram["branches"], 1.7, 0.3 if kinds & {"stable", "unstable"} else 1.0):
            branches.set_clip_path(veil)
        self.stroke(f"M0 {self.floor}L{width} {self.floor}", 1.0, 1.0)
        places = [point["place"] for point in diagram["breakpoints"]]
        # A statement is true at a filled dot.
        faces = [PALETTE["ink" if place in diagram.get("included", []) else "paper"] for place in places]
        dots = {"s": 25, "facecolors": faces, "edgecolors": PALETTE["ink"], "zorder": 2}
        self.ax.scatter([self.x(place) for place in places], [self.y.low] * len(places), **dots)
        return veil

    def model(self, model: Document, clip: PathPatch | None) -> None:
        """Each kind is labelled once, on its symbol if it has one."""
        points: dict[str, list[Document]] = {}
        for point in model["points"]:
            points.setdefault(point["kind"], []).append(point)
        for curve in model["curves"]:
            style = FEATURES[curve["kind"]]
            xs, ys = [], []
            for (x, y), code in path_of(curve["path"], lambda x, y: (self.x(x), self.y(y))).iter_segments(
                simplify=False
            ):
                xs += [math.nan, x] if code == Path.MOVETO else [x]
                ys += [math.nan, y] if code == Path.MOVETO else [y]
            [line] = self.ax.plot(xs, ys, color=PALETTE["ink"], linewidth=POINTS * style["width"])
            line.set_label("_nolegend_" if curve["kind"] in points else style["words"])
            line.set_dashes([dash / style["width"] for dash in style["dashes"]])
            if clip:
                line.set_clip_path(clip)
        for kind, marked in points.items():
            style = FEATURES[kind]
            symbol = path_of(style["symbol"], lambda x, y: (x, -y))
            face, rim = ("ink", "paper") if style["solid"] else ("paper", "ink")
            self.ax.scatter(
                [self.x(point["x"]) for point in marked],
                [self.y(point["y"]) for point in marked],
                s=(2 * POINTS * numpy.abs(symbol.vertices).max()) ** 2,
                marker=symbol,
                facecolors=PALETTE[face],
                edgecolors=PALETTE[rim],
                linewidths=1.0,
                label=style["words"],
                zorder=3,
            )


def paint(picture: Document, source: Source, ax: Axes | None) -> Axes:
    if ax is None:
        # Importing pyplot chooses a window system, which a user with axes of their own may not want.
        from matplotlib import pyplot

        ax = pyplot.gca()
    painter = Painter(picture, source, ax)
    ax.set(xscale=painter.x.name, yscale=painter.y.name)
    painter.regions()
    above = painter.diagram(picture["diagram"]) if picture["diagram"] else None
    if "model" in picture:
        painter.model(picture["model"], above)
    ax.set(xlim=(painter.x.low, painter.x.high), ylim=(painter.y(picture["height"]), painter.y.high))
    ax.set(xlabel=painter.x.label, ylabel=painter.y.label)
    if picture["diagram"] and "statement" in picture:
        ax.set_yticks([])
    fixed = ", ".join(f"{label_of(item['name'], source)} = {item['value']}" for item in picture["slice"])
    if title := ([f"at {fixed}"] if fixed else []) + picture.get("model", {}).get("notes", []):
        ax.set_title("; ".join(title))
    return ax
