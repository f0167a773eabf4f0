"""min z = −max(−z)."""

from dataclasses import replace

from ..core.linear import negated
from ..core.names import unused
from ..core.problem import Problem
from ..core.reformulation import Reformulation


class Negation(Reformulation):
    def __init__(self, source: Problem) -> None:
        result = replace(
            source,
            sense="max",
            costs=negated(source.costs),
            constant=-source.constant,
            quadratic={pair: -q for pair, q in source.quadratic.items()},
            objective_name=unused(source.objective_name + "'", source.bounds),
        )
        super().__init__(source, result)
