"""The types of the options. Do not edit: python/write_options.py writes this file."""

from collections.abc import Callable, Iterable, Mapping
from typing import Literal, TypedDict

from ._progress import Progress
from ._types import Expression, Number, PointLike, Variable, Variables

Format = Literal["text", "json", "latex", "maple", "mathematica", "sympy", "smtlib"]


class Options(TypedDict, total=False):
    progress: bool | Callable[[Progress], object] | None
    vary: Variables | None
    set: PointLike | None
    positive: bool | None
    seed: int | None
    threads: int | None
    timeout: float | None
    memory_limit: int | str | None


class ClassifyOptions(Options, total=False):
    count: int | str | None
    stability: Literal["auto", "all", "none"] | None
    exceptions: Literal["auto", "all", "none"] | None
    endpoints: Literal["auto", "all", "none"] | None
    formulas: Literal["auto", "signs", "signatures", "cells"] | None
    samples: Literal["auto", "cells", "critical-points", "none"] | None
    method: Literal["hermite", "sturm"] | None
    presolve: Literal["auto", "all", "none"] | None
    explain: bool | None
    expand: bool | None


class SolveOptions(Options, total=False):
    at: PointLike | None
    digits: int | None
    stability: Literal["auto", "all", "none"] | None
    exceptions: Literal["auto", "all", "none"] | None
    formulas: Literal["auto", "signs", "signatures", "cells"] | None
    samples: Literal["auto", "cells", "critical-points", "none"] | None
    method: Literal["hermite", "sturm"] | None
    presolve: Literal["auto", "all", "none"] | None
    explain: bool | None


class ReduceOptions(Options, total=False):
    generic: bool | None
    at: PointLike | None
    digits: int | None
    expand: bool | None


class SignsOptions(Options, total=False):
    at: PointLike | None
    minors: bool | None
    formulas: Literal["auto", "signs", "signatures", "cells"] | None
    samples: Literal["auto", "cells", "critical-points", "none"] | None
    method: Literal["hermite", "sturm"] | None


class HermiteOptions(Options, total=False):
    of: str | Expression | Iterable[str | Expression] | None
    formulas: Literal["auto", "signs", "signatures", "cells"] | None
    samples: Literal["auto", "cells", "critical-points", "none"] | None
    method: Literal["hermite", "sturm"] | None


class PlotOptions(Options, total=False):
    axes: Variables | None
    at: PointLike | None
    view: str | Mapping[Variable, tuple[Number, Number]] | None
    log: Variables | None
    around: PointLike | None
    stability: Literal["auto", "all", "none"] | None
    unknown: Variable | None
    size: str | tuple[int, int] | None
    dark: bool | None
    statement: bool | None
    formulas: Literal["auto", "signs", "signatures", "cells"] | None
    samples: Literal["auto", "cells", "critical-points", "none"] | None
    method: Literal["hermite", "sturm"] | None
    presolve: Literal["auto", "all", "none"] | None


class DrawOptions(Options, total=False):
    axes: Variables | None
    at: PointLike | None
    view: str | Mapping[Variable, tuple[Number, Number]] | None
    log: Variables | None
    around: PointLike | None
    unknown: Variable | None
    size: str | tuple[int, int] | None
    pitch: int | None
    statement: bool | None
    stability: Literal["auto", "all", "none"] | None
    presolve: Literal["auto", "all", "none"] | None


class ParseOptions(Options, total=False):
    pass
