"""Linear programming by hand, in exact arithmetic. The names below are the whole public API."""

from .api import check, load, parse, solve
from .core.problem import Problem
from .core.solution import Solution
from .errors import InputError

__all__ = ["InputError", "Problem", "Solution", "check", "load", "parse", "solve"]
