"""Turns whatever was given as a problem into its source."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError, lines_of
from ._source import Source, is_sympy, listed, read_text
from ._types import ProblemLike, Variable, Variables


def read(problem: ProblemLike, unknowns: Variables | None, parameters: Variables | None) -> Source:
    given = {"parameters": parameters, "unknowns": unknowns}
    roles = {role: listed(variables) for role, variables in given.items() if variables is not None}
    if isinstance(problem, str | bytes | os.PathLike):
        return Source(read_text(problem) + declarations(roles))
    if isinstance(problem, Mapping):
        raise InputError("a problem is text, a path or a list of constraints, and cannot be a mapping")
    items: list[Any] = list(problem) if isinstance(problem, Iterable) and not is_sympy(problem) else [problem]
    if all(isinstance(item, str) for item in items):
        # The semicolon keeps an item from running on into the next. On its own line, no comment hides it.
        closed = [f"{item}\n;" for item in items]
        origins = tuple(index for index, item in enumerate(closed) for _ in lines_of(item))
        return Source("\n".join(closed) + declarations(roles), items=origins)
    try:
        from ._from_sympy import read_constraints
    except ImportError:
        raise InputError("without SymPy, a problem is text, a path or a list of strings") from None
    return read_constraints(items, roles)


def declarations(roles: Mapping[str, list[Variable]]) -> str:
    return "".join(f"\n{role}: {', '.join(map(plain_name, names))}" for role, names in roles.items())


def plain_name(variable: Variable) -> str:
    """Text holds every constraint itself, so a symbol may only lend it its name."""
    if isinstance(variable, str):
        return variable
    if is_sympy(variable) and variable.is_Symbol:
        if variable in (type(variable)(variable.name), type(variable)(variable.name, real=True)):
            return str(variable.name)
        raise InputError(f"a problem in text would lose the assumptions on `{variable}`: give its name")
    raise InputError(f"expected a name, but found {variable!r}")
