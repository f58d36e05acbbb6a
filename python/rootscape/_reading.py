"""Turns whatever was given as a problem into its source."""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Iterable, Mapping
from typing import Any, TypeGuard

from ._errors import InputError, LimitError, RootscapeError, lines_of
from ._running import run
from ._source import Source, is_sympy, listed, read_text
from ._types import ProblemLike, Variable, Variables


def read(problem: ProblemLike, unknowns: Variables | None, parameters: Variables | None) -> Source:
    given = {"parameters": parameters, "unknowns": unknowns}
    roles = {role: listed(variables) for role, variables in given.items() if variables is not None}
    if isinstance(problem, str) and re.search(r"\.[a-z]\w*\Z", problem) and os.path.isfile(problem):
        raise InputError(f"a string is the problem itself: to read a file, give pathlib.Path({problem!r})")
    if isinstance(problem, str | bytes | os.PathLike):
        return with_roles(read_text(problem), roles)
    if isinstance(problem, Mapping):
        raise InputError("a problem is text, a path or a list of constraints, and cannot be a mapping")
    items: list[Any] = list(problem) if is_collection(problem) else [problem]
    if all(isinstance(item, str) for item in items):
        # The semicolon keeps an item from running on into the next. On its own line, no comment hides it.
        closed = [f"{item}\n;" for item in items]
        origins = tuple(index for index, item in enumerate(closed) for _ in lines_of(item))
        return with_roles("\n".join(closed), roles, origins)
    try:
        from ._from_sympy import read_constraints
    except ImportError:
        raise InputError("without SymPy, a problem is text, a path or a list of strings") from None
    try:
        return read_constraints(items, roles)
    except RecursionError:
        raise LimitError("an expression is nested too deeply: expand it first") from None


def is_collection(problem: object) -> TypeGuard[Iterable[Any]]:
    """Some SymPy objects can be iterated over and are still one constraint, such as a matrix."""
    if is_sympy(problem):
        return isinstance(problem, sys.modules["sympy"].Tuple | sys.modules["sympy"].FiniteSet)
    return isinstance(problem, Iterable)


def with_roles(text: str, roles: Mapping[str, list[Variable]], origins: tuple[int, ...] = ()) -> Source:
    """Declares the names below the text, which leaves the places of its errors as they are."""
    lines = [f"{role}: {', '.join(map(plain_name, names))}" for role, names in roles.items()]
    source = Source("\n".join([text, *lines]), items=origins)
    if not roles:
        return source
    try:
        understood = json.loads(run("parse", source, [], quiet=True))
    except RootscapeError:
        # The command itself will say what is wrong, unless the text is a statement that only it reads.
        return source
    # The library joins two declarations into one list, which is not what an argument asks for.
    for role, names in roles.items():
        if len(understood[role]) != len(names):
            raise InputError(f"the text declares its own {role}, so the argument `{role}` cannot be used")
    return source


def plain_name(variable: Variable) -> str:
    """Text holds every constraint itself, so a symbol may only lend it its name."""
    if isinstance(variable, str):
        return variable
    if is_sympy(variable) and variable.is_Symbol:
        if variable in (type(variable)(variable.name), type(variable)(variable.name, real=True)):
            return str(variable.name)
        raise InputError(f"a problem in text would lose the assumptions on `{variable}`: give its name")
    raise InputError(f"expected a name, but found {variable!r}")
