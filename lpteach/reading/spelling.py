"""A problem written out in the problem language, so that reading it gives the same problem."""

from collections.abc import Iterable
from fractions import Fraction

from ..core.linear import ZERO
from ..core.problem import NON_NEGATIVE, Problem

_HEADINGS = {
    "ja": {"max": "最大化", "min": "最小化", "rows": "制約", "bounds": "上下限"},
    "en": {"max": "maximize", "min": "minimize", "rows": "subject to", "bounds": "bounds"},
}


def _sum(terms: Iterable[tuple[Fraction, str]]) -> str:
    parts = [f"{'-' if a < 0 else '+'} {x if x and abs(a) == 1 else f'{abs(a)} {x}'.strip()}" for a, x in terms if a]
    text = " ".join(parts).removeprefix("+ ")
    return f"-{text[2:]}" if text.startswith("- ") else text


def problem_text(problem: Problem, lang: str = "ja") -> str:
    headings, first = _HEADINGS[lang], problem.variables[0]
    curved = [(q, f"{x}^2" if x == y else f"{x}*{y}") for (x, y), q in problem.quadratic.items()]
    objective = _sum([*((problem.costs.get(x, ZERO), x) for x in problem.bounds), *curved, (problem.constant, "")])
    named = "" if problem.objective_name == "z" else f"{problem.objective_name} = "
    lines = [f"{headings[problem.sense]}: {named}{objective or 0}", f"{headings['rows']}:"]
    for number, row in enumerate(problem.rows, 1):
        left = _sum((row.terms.get(x, ZERO), x) for x in problem.bounds) or f"0 {first}"
        # Without a name, "x >= 0" would be a bound.
        is_plain = row.name == str(number) and not (left in problem.bounds and not row.rhs)
        lines.append(f"  {'' if is_plain else row.name + ': '}{left} {row.relation} {row.rhs}")
    if signed := [x for x, bounds in problem.bounds.items() if bounds == NON_NEGATIVE]:
        lines.append(f"  {', '.join(signed)} >= 0")
    if len(signed) < len(problem.bounds):
        lines.append(f"{headings['bounds']}:")
    for x, (low, high) in problem.bounds.items():
        if x not in signed:
            one_side = (
                f"{x} free" if low is None and high is None else f"{x} >= {low}" if high is None else f"{x} <= {high}"
            )
            lines.append(f"  {one_side}" if low is None or high is None else f"  {low} <= {x} <= {high}")
    return "\n".join(lines) + "\n"
