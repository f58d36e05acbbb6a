"""The polynomials and formulas of a result's JSON, as SymPy objects in the user's own symbols."""

from __future__ import annotations

import re
from typing import Any

import sympy

from ._atoms import RootComparison, signature
from ._numbers import read_rational
from ._source import Source
from ._types import Boolean, Document, Expression, Symbol

RELATIONS = {"=": sympy.Eq, "!=": sympy.Ne, ">": sympy.Gt, ">=": sympy.Ge, "<": sympy.Lt, "<=": sympy.Le}


class Builder:
    """Builds each polynomial of a document once, when it is first needed."""

    def __init__(self, document: Document, source: Source) -> None:
        self.document = document
        self.source = source
        self.built: dict[int, Expression] = {}

    def symbol(self, name: str) -> Symbol:
        """For a name in a text it has no assumptions, so that `subs` takes the name too."""
        return self.source.symbols[name] if name in self.source.symbols else sympy.Symbol(name)

    def polynomial(self, text: str) -> Expression:
        """Reads the expanded form of results. `sympify` would run it as code, and take `E` for a number."""
        terms = []
        for sign, term in re.findall(r"(-?) ?([^-+ ]+)", text):
            factors = (factor.partition("^") for factor in term.split("*"))
            powers = [self.atom(base) ** int(exponent or 1) for base, _, exponent in factors]
            terms.append(sympy.Mul(-1 if sign else 1, *powers))
        return sympy.Add(*terms)

    def atom(self, text: str) -> Expression:
        return sympy.Rational(read_rational(text)) if text[0].isdigit() else self.symbol(text)

    def quotient(self, fraction: Document) -> Expression:
        return self.polynomial(fraction["numerator"]) / self.polynomial(fraction["denominator"])

    def radicals(self, form: Document) -> list[list[Expression]]:
        """The values in a closed form. Its square roots become names, the outer ones first."""
        marks = {f"sqrt({text})": f"#{k}" for k, text in reversed(list(enumerate(form["radicands"])))}

        def read(text: str) -> Expression:
            for root, mark in marks.items():
                text = text.replace(root, mark)
            value = self.polynomial(text)
            used = {root: mark for root, mark in marks.items() if mark in text}
            return value.xreplace(
                {self.symbol(m): sympy.sqrt(read(root[len("sqrt(") : -1])) for root, m in used.items()}
            )

        return [[read(v["numerator"]) / read(v["denominator"]) for v in row] for row in form["solutions"]]

    def quotients(self, rows: list[list[Document]]) -> Expression:
        return sympy.ImmutableMatrix([[self.quotient(entry) for entry in row] for row in rows])

    def indexed(self, index: int) -> Expression:
        if index not in self.built:
            self.built[index] = self.polynomial(self.document["polynomials"][index])
        return self.built[index]

    def matrix(self, index: int) -> Expression:
        rows = self.document["matrices"][index]
        return sympy.Tuple(*(sympy.Tuple(*map(self.indexed, row)) for row in rows))

    def formula(self, formula: Any) -> Boolean:
        if isinstance(formula, bool):
            return sympy.true if formula else sympy.false
        if "and" in formula:
            return sympy.And(*map(self.formula, formula["and"]))
        if "or" in formula:
            return sympy.Or(*map(self.formula, formula["or"]))
        if "not" in formula:
            return sympy.Not(self.formula(formula["not"]))
        compare = RELATIONS[formula["relation"]]
        if "signatures" in formula:
            terms = (
                sympy.Rational(read_rational(term["weight"])) * signature(self.matrix(term["matrix"]))
                for term in formula["signatures"]
            )
            return compare(sympy.Add(*terms), formula["value"])
        polynomial = self.indexed(formula["polynomial"])
        if "root" in formula:
            parameter = self.symbol(self.document["parameters"][formula["parameter"]])
            return RootComparison.of(parameter, formula["relation"], polynomial, formula["root"])
        # Unevaluated, `a > 0` survives the assumption that `a` is positive. `subs` evaluates it.
        comparison = compare(polynomial, 0, evaluate=False)
        return comparison if polynomial.free_symbols else comparison.doit()

    def root(self, index: int, number: int) -> Expression:
        """The real root of an irreducible polynomial in one variable, counted from 1."""
        polynomial = self.indexed(index)
        # SymPy's roots are of a plain variable, whatever is assumed of the user's.
        plain = polynomial.xreplace(dict.fromkeys(polynomial.free_symbols, sympy.Symbol("x")))
        return sympy.CRootOf(plain, number - 1)
