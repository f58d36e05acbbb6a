"""Matplotlib's pictures, pixel by pixel against the exact answers."""

import random

import numpy
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import rootscape
from rootscape._matplotlib import PALETTE, color_of


def color_at(ax, point):
    pixels = numpy.asarray(ax.figure.canvas.buffer_rgba())
    column, row = ax.transData.transform(point)
    return to_hex(pixels[len(pixels) - 1 - int(row), int(column), :3] / 255)


def new_axes():
    return FigureCanvasAgg(Figure()).figure.subplots()


def test_regions_have_their_colours_and_holes():
    # Rings around rings, off centre, so that a flipped axis or a filled hole would show.
    result = rootscape.classify("r := (a - 1)^2 + 2*(b + 1)^2\nx^2 = (r - 1)*(r - 4)*(r - 9)*(16 - r)", "x")
    ax = result.draw(new_axes(), view={"a": (-4, 6), "b": (-5, 3)})
    assert (ax.get_xlim(), ax.get_ylim(), ax.get_xlabel()) == ((-4, 6), (-5, 3), "a")
    assert ax.get_legend_handles_labels()[1] == ["No real solution", "2 real solutions"]
    for text in ax.texts:
        assert result.evaluate(dict(zip("ab", text.get_position(), strict=True))) == int(text.get_text())
        text.set_visible(False)
    ax.figure.canvas.draw()
    rng, seen = random.Random(4), set()
    for _ in range(150):
        a, b = rng.uniform(-3.8, 5.8), rng.uniform(-4.8, 2.8)
        nearby = {result.evaluate({"a": a + u, "b": b + v}) for u in (-0.08, 0.08) for v in (-0.08, 0.08)}
        if len(nearby) == 1:
            seen |= nearby
            assert color_at(ax, (a, b)) == color_of({"count": nearby.pop()})
    assert seen == {0, 2}


def test_a_diagram_has_the_solutions_in_their_own_coordinates():
    ax = rootscape.draw("x^3 - 3*x = a", "x", ax=new_axes())
    [branches] = [patch for patch in ax.patches if patch.get_linewidth() > 1.5]
    a, x = branches.get_path().vertices.T
    assert ax.get_ylabel() == "x" and len(a) > 20 and x**3 - 3 * x == pytest.approx(a, abs=0.1)
    assert list(ax.collections[0].get_offsets()[:, 0]) == pytest.approx([-2, 2], abs=0.01)


def test_a_deep_zoom_is_drawn_in_offsets():
    view = {"a": ("1 - 1e-30", "1 + 1e-30"), "b": (0, 1)}
    ax = rootscape.draw("x^2 = (a - 1)*(b + 1)", "x", ax=new_axes(), view=view)
    low, high = ax.get_xlim()
    assert ax.get_xlabel().startswith("a from ") and (high - low) * 1e30 == pytest.approx(2)


def test_a_statement_has_filled_dots_where_it_is_true():
    ax = rootscape.draw("parameters: a\nexists x: x^2 = a and x^2 < 4", ax=new_axes(), statement=True)
    assert set(ax.get_legend_handles_labels()[1]) == {"False", "True", "false on the line"}
    [dots] = ax.collections
    assert list(dots.get_offsets()[:, 0]) == pytest.approx([0, 4], abs=0.01)
    assert [to_hex(face) for face in dots.get_facecolors()] == [PALETTE["ink"], PALETTE["paper"]]


def drawn_as(ax, label):
    [artist] = [artist for artist in [*ax.lines, *ax.collections] if artist.get_label() == label]
    return artist


def test_a_bifurcation_diagram_has_solid_and_dashed_branches():
    ax = rootscape.draw("parameters: a\nx' = a + 3*x - x^3", ax=new_axes())
    stable, unstable = drawn_as(ax, "stable"), drawn_as(ax, "unstable")
    assert (stable.is_dashed(), unstable.is_dashed()) == (False, True)
    assert numpy.nanmin(abs(stable.get_ydata())) == pytest.approx(1, abs=0.01)
    assert numpy.nanmax(abs(unstable.get_ydata())) == pytest.approx(1, abs=0.01)
    assert drawn_as(ax, "fold").get_offsets().ravel().tolist() == pytest.approx([-2, 1, 2, -1], abs=0.01)


def test_a_map_of_a_model_has_its_cusp_and_colours_on_logarithmic_axes():
    toggle = "parameters: a, b\nu' = a/(1 + v^2) - u\nv' = b/(1 + u^2) - v"
    ax = rootscape.draw(toggle, ax=new_axes(), log=["a", "b"], view={"a": (1, 50), "b": ("1/2", 20)})
    assert (ax.get_xscale(), ax.get_yscale()) == ("log", "log")
    assert [*ax.get_xlim(), *ax.get_ylim()] == pytest.approx([1, 50, 0.5, 20])
    assert drawn_as(ax, "cusp").get_offsets().ravel().tolist() == pytest.approx([2, 2], abs=0.01)
    assert "3 equilibria (2 stable)" in ax.get_legend_handles_labels()[1]
    ax.figure.canvas.draw()
    # The fold passes through a = 10 at b = 5.383.
    assert color_at(ax, (10, 5.9)) == color_of({"count": 3, "stable": 2})
    assert color_at(ax, (10, 4.9)) == color_of({"count": 1, "stable": 1})
