"""Linear forms as mappings from a variable to its coefficient. A missing variable has coefficient 0."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

Terms = Mapping[str, Fraction]
Point = Mapping[str, Fraction]

ZERO, ONE = Fraction(0), Fraction(1)


def dot(terms: Terms, point: Point) -> Fraction:
    return sum((a * value for x, a in terms.items() if (value := point.get(x))), ZERO)


def combination(parts: Iterable[tuple[Fraction | int, Terms]]) -> dict[str, Fraction]:
    """The sum of weight × terms, without the terms that cancel.

    >>> combination([(2, {"x": ONE, "y": ONE}), (-2, {"y": ONE})])
    {'x': Fraction(2, 1)}
    """
    total: dict[str, Fraction] = {}
    for weight, terms in parts:
        if weight:
            for x, a in terms.items():
                total[x] = total[x] + weight * a if x in total else weight * a
    return {x: a for x, a in total.items() if a}


def negated(terms: Terms) -> dict[str, Fraction]:
    return {x: -a for x, a in terms.items()}


def as_strings(terms: Terms) -> dict[str, str]:
    return {x: str(a) for x, a in terms.items()}
