import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
os.environ["MPLBACKEND"] = "agg"


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def quadratic():
    return "parameters: a, b\nunknowns: x\nx^2 + a*x + b = 0\nx > 0\n"


@pytest.fixture
def endless():
    """Its Hermite matrix comes at once, but nobody will see its seven parameters sampled by cells."""
    return "parameters: a, b, c, d, e, f, g\nunknowns: x\nx^8 + a*x^6 + b*x^5 + c*x^4 + d*x^3 + e*x^2 + f*x + g = 0"
