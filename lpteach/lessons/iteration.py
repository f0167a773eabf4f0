"""Explains one move from a table to the next."""

from ..core.names import OBJECTIVE
from ..core.solution import Move, Phase
from .choices import entering_sentences, leaving_sentences, limit_working, ordered_limits, ratio_sentences
from .dictionaries import substitution_grid
from .document import Block, Cell, Grid, Heading, Paragraph, side_by_side
from .maths import Part, assignments, factor, formula, name, names, operator
from .text import Inline, inline
from .views import View
from .words import Words


def iteration_heading(view: View, move: Move, count: int, words: Words) -> Heading:
    kind = "unlimited" if not move.limit else "crossing" if move.crosses else "exchange"
    what = words(
        f"iteration.{'drive_out' if move.reason == 'drive-out' else kind}",
        x=name(move.entering),
        y=name(move.leaving or move.entering),
        falls=move.entering in view.tableau.at_upper,
    )
    return Heading(words("iteration.heading", count=count, what=what))


def iteration_blocks(view: View, after: View | None, phase: Phase, words: Words) -> list[Block]:
    """Numbered stages. `after` is None if nothing limits the entering variable."""
    move = view.move
    assert move
    stages = _choices(view, move, phase, words)
    if after:
        stages += _update(view, move, after, words)
    blocks: list[Block] = []
    for count, (title, (paragraph, *rest)) in enumerate(stages, 1):
        assert isinstance(paragraph, Paragraph)
        lead = words("iteration.stage", count=count, title=words(f"iteration.title_{title}"))
        blocks += [paragraph._replace(lead=lead), *rest]
    return blocks


Stage = tuple[str, list[Block]]


def _choices(view: View, move: Move, phase: Phase, words: Words) -> list[Stage]:
    if move.reason in ("feasibility", "drive-out"):
        assert move.limit
        said = words(
            f"iteration.why_{move.reason.replace('-', '_')}",
            x=name(move.entering),
            y=name(move.limit.variable),
            theta=move.limit.theta,
            entry=view.shown(move.limit.variable, move.entering),
        )
        return [("exchange", [Paragraph(said)])]
    climbed_from = next(step.tableau for step in phase.steps if not step.move or step.move.reason != "feasibility")
    workings = side_by_side([limit_working(view, move, limit, words) for limit in ordered_limits(view, move)])
    leaving = leaving_sentences(view, move, climbed_from, phase.auxiliary, words) if move.limit else []
    entering = words.sentences(*entering_sentences(view, move, words))
    limits = words.sentences(*ratio_sentences(view, move, words), *leaving)
    if view.is_dictionary:
        return [("entering", [entering]), ("theta" if view.bounded else "leaving", [limits, *workings])]
    return [("column", [entering]), ("theta" if view.bounded else "row", [limits, *workings])]


def _update(view: View, move: Move, after: View, words: Words) -> list[Stage]:
    assert move.limit
    shared = {"x": name(move.entering), "y": name(move.limit.variable), "next": after.title(words)}
    stages: list[Stage] = []
    if view.bounded and move.reason != "drive-out":
        stages.append(("case", _case(view, move, after, words)))
        if move.crosses or not view.is_dictionary:
            return stages
    if view.is_dictionary:
        solved = words.paragraph("iteration.substitute", **shared)
        collect = words.paragraph("iteration.collect", **shared)
        return [*stages, ("substitute", [solved, substitution_grid(view, after), collect])]
    pivot = view.tableau.entry(move.limit.variable, move.entering)
    divide = words.paragraph("iteration.divide", pivot=pivot, row=view.label(move.limit.variable), **shared)
    progress = progress_sentence(view, after, words)
    if not (operations := row_operations(view, move, words)):
        return [("divide", [words.sentences(divide.content, words("iteration.nothing_to_clear", **shared), progress)])]
    eliminate = words.sentences(words("iteration.eliminate", bounded=view.bounded, **shared), progress)
    return [("divide", [divide]), ("eliminate", [eliminate, Grid(operations, "equations")])]


def row_operations(view: View, move: Move, words: Words) -> list[list[Cell]]:
    """For each row that changes: new row = old row − multiple × new pivot row."""
    multiples = {x: view.tableau.entry(x, move.entering) for x in view.rows if x != move.leaving}
    rows = [(words("choices.row_of", x=view.label(x)), multiple) for x, multiple in multiples.items()]
    if not view.repriced:
        rows.append((words("choices.row_of", x=view.row_name(OBJECTIVE)), view.indicator(move.entering)))
    pivot_row = words("iteration.new_row", row=words("choices.row_of", x=view.label(move.entering)))
    return [
        [
            Cell(words("iteration.new_row", row=row), "right"),
            Cell(inline(operator("="))),
            Cell(words("iteration.old_row", row=row), "right"),
            Cell(inline(operator("-"))),
            Cell(words("iteration.multiple", multiple=factor(multiple), row=pivot_row), "right"),
        ]
        for row, multiple in rows
        if multiple
    ]


def case_name(view: View, move: Move) -> str:
    """Kobayashi's (A) if the entering variable falls, else (B); i) if it crosses, ii) or iii) by the leaver's bound."""
    assert move.limit
    falls = move.entering in view.tableau.at_upper
    return f"({'A' if falls else 'B'}) {'i' if move.crosses else 'ii' if move.limit.at_upper != falls else 'iii'})"


def case_sentence(view: View, move: Move, words: Words) -> Inline:
    assert move.limit
    tableau, entering, (leaving, theta, at_upper) = view.tableau, move.entering, move.limit
    falls = entering in tableau.at_upper
    k, r = view.vector(entering), view.vector(leaving)
    own = next((limit.theta for limit in move.limits if limit.variable == entering), None)
    return words(
        "iteration.case",
        x=name(entering),
        y=name(leaving),
        falls=falls,
        crosses=move.crosses,
        before=own is not None and own > theta,
        upper=tableau.upper.get(entering),
        leaves_at=tableau.upper[leaving] if at_upper else None,
        case=case_name(view, move),
        enters=k and r and name(f"{'Q' if falls else 'P'}{k}", barred=True),
        leaves=k and r and name(f"{'Q' if at_upper else 'P'}{r}", barred=True),
    )


def _case(view: View, move: Move, after: View, words: Words) -> list[Block]:
    assert move.limit
    before, now, entering, theta = view.tableau, after.tableau, move.entering, move.limit.theta
    moved: list[Part] = [before.upper[entering], "- θ"] if entering in before.at_upper else ["θ"]
    gain: list[Part] = [before.objective, "+", theta, "×", abs(before.reduced_cost(entering))]
    changed = {x: now.value(x) for x in view.rows if x != move.leaving and now.value(x) != before.value(x)}
    key = "after_crossing" if move.crosses else "after_exchange" if view.is_dictionary else "after_sweep"
    result = [formula(name(entering), "=", *moved, "=", now.value(entering))]
    result.append(formula(view.objective, "=", *gain, "=", now.objective))
    return [
        words.sentences(case_sentence(view, move, words), words(f"iteration.{key}", next=after.title(words))),
        Paragraph(words("iteration.new_values", entering=result[0], objective=result[1]), role="display"),
        *([words.paragraph("iteration.other_values", values=assignments(changed))] if changed else []),
    ]


def progress_sentence(before: View, view: View, words: Words) -> Inline:
    """What the last move did to the objective."""
    assert before.move
    if before.move.reason == "feasibility":
        return words("iteration.now_feasible", z=view.objective, value=view.tableau.objective)
    old, new = before.tableau.objective, view.tableau.objective
    key = "quadratic.changed" if view.repriced else "iteration.rose" if new > old else "iteration.stayed"
    return words(key, z=view.objective, old=old, new=new)


def going_on_sentence(view: View, words: Words) -> Inline:
    if not view.move or view.move.reason == "drive-out" or not view.move.candidates:
        return ()
    left = names(x for x in view.columns if x in view.move.candidates)
    return words("iteration.goes_on", index=view.index_name(words), positive=view.sign > 0, names=left)


def cycle_paragraph(views: list[View], at: int, repeats: int, words: Words) -> Paragraph:
    moves = [view.move for view in views[repeats:at] if view.move]
    return words.paragraph(
        "quadratic.safeguard" if views[at].repriced else "iteration.cycle",
        table=views[at].title(words),
        earlier=views[repeats].title(words),
        entered=names(move.entering for move in moves),
        length=len(moves),
    )
