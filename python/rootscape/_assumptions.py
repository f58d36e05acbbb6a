"""The assumptions on a SymPy symbol, as constraints. Those that no sign can express are refused."""

import sympy

from ._errors import UnsupportedError
from ._types import Symbol

SIGN_FACTS = {
    prefix + fact
    for prefix in ("", "extended_")
    for fact in ("positive", "negative", "zero", "nonpositive", "nonnegative", "nonzero")
}
# For the signs that a real number may have: its relation to zero, and SymPy's word for that.
RELATIONS = {
    (-1,): ("<", "negative"),
    (0,): ("=", "zero"),
    (1,): (">", "positive"),
    (-1, 0): ("<=", "nonpositive"),
    (-1, 1): ("!=", "nonzero"),
    (0, 1): (">=", "nonnegative"),
    (-1, 0, 1): ("", "real"),
}
# SymPy derives many facts from the one that the user gave. An error names the likeliest to be that one.
LIKELY_FACTS = ["commutative", "prime", "composite", "even", "odd", "integer", "irrational", "rational"]
LIKELY_FACTS += ["transcendental", "algebraic", "imaginary", "real"]


def sign_constraints(symbol: Symbol, name: str) -> list[str]:
    """What the assumptions say beyond that the symbol is real, as every symbol is taken to be."""
    facts = symbol.assumptions0
    on_sign = [(fact, value) for fact, value in facts.items() if fact in SIGN_FACTS]
    signs = tuple(s for s in (-1, 0, 1) if all(holds(sympy.Integer(s), *fact) for fact in on_sign))
    relation, word = RELATIONS.get(signs, ("", "real"))
    # The constraint says everything if a real symbol with that sign has all the same facts.
    model = sympy.Dummy(**{word: True})
    lost = [fact for fact, value in facts.items() if not holds(model, fact, value)]
    if facts.get("complex") and not facts.get("real"):
        lost.append("complex")
    if lost:
        likely = sorted((fact for fact in LIKELY_FACTS if fact in lost), key=lambda fact: not facts[fact])
        fact = "commutative" if "commutative" in lost else (likely or lost)[0]
        raise UnsupportedError(
            f"`{symbol}` is assumed {fact}={facts[fact]}, but variables range over the real numbers: "
            "assume only that it is real, or its sign"
        )
    return [f"{name} {relation} 0"] if relation else []


def holds(value: sympy.Expr, fact: str, truth: bool) -> bool:
    return getattr(value, f"is_{fact}", None) is truth
