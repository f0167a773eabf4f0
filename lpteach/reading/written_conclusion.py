"""Reads a conclusion: "x1 = 2, x2 = 0, z = 13", "(x1, x2) = (2, 0) のとき最大値 13", "非有界" or "実行不能"."""

import re
from collections.abc import Collection, Sequence

from ..core.names import split
from ..errors import InputError, Notice
from .cells import Entry, Word, entry_of
from .normalise import Line
from .written import Conclusion, Vocabulary
from .written_tableaus import is_objective_name

_STATUSES = {
    "unbounded": r"非有界|有界で(?:は)?ない|無限解|unbounded",
    "infeasible": r"実行不(?:可)?能|実行可能で(?:は)?ない|可能解[はが]?(?:存在し)?な[いし]|infeasible|no feasible",
}
_DENIED = r"で(?:は|も)?な[いく]"
_NUMBER = r"[-+]?\s*\(?-?[0-9]+(?:,[0-9]{3}(?![0-9]))*(?:\.[0-9]+)?\)?(?:\s*/\s*\(?-?[0-9]+\)?)?\)?(?: [0-9]+/[0-9]+)?"
_ENDS = r"(?![0-9.]*[0-9A-Za-zα-ω]|\s*[-+*/]\s*\w|\s+[A-Za-zα-ω][0-9])"
_VALUE_WORDS = (
    r"最適値|最大値|最小値|目的関数(?:の)?値|最大利益|最小費用"
    r"|optimum|optimal value|maximum|minimum|objective(?: value)?"
)


def conclusion_of(
    lines: Sequence[Line], vocabulary: Vocabulary, names: Collection[str], notices: list[Notice]
) -> Conclusion | None:
    """From the lines after the last table. `names` are the variables of the student's own tables."""
    known = sorted({*vocabulary.variables, *names}, key=len, reverse=True)
    name = rf"(?<![A-Za-z0-9α-ω_])(?:{'|'.join(map(re.escape, known))}|-?[A-Za-zα-ω][A-Za-z0-9_]*'*)(?:\^?\*)?"
    statuses: set[str] = set()
    values: dict[str, Entry] = {}
    objective: dict[str, Entry] = {}
    used = []
    for line in lines:
        found = {
            status
            for status, words in _STATUSES.items()
            if re.search(rf"(?i)(?<!not )(?:{words})(?!{_DENIED})", line.text)
        }
        pairs = [] if re.search("[<>]=", line.text) else _pairs(line, name, vocabulary)
        stated = False
        for label, word in pairs:
            is_objective = not label or is_objective_name(label, vocabulary)
            if label in known or is_objective:
                (values if label in known else objective)[label] = entry_of(word, notices)
                stated = True
        statuses |= found
        if found or stated:
            used.append(line)
        elif re.search(r"解[はが]?(?:存在し)?な[いし]|no (?:optimal )?solution", line.text) and len(lines) == 1:
            raise InputError("work_no_solution", line.place())
    if len(statuses) > 1:
        raise InputError("work_two_conclusions", used[-1].place())
    return Conclusion(statuses.pop() if statuses else "optimal", values, objective, used) if used else None


def _pairs(line: Line, name: str, vocabulary: Vocabulary) -> list[tuple[str, Word]]:
    def word(match: re.Match[str], group: int, offset: int = 0) -> Word:
        text = match[group].strip()
        text = text[:-1] if text.count(")") > text.count("(") else text
        return Word(text, line, offset + match.start(group))

    pairs = []
    for match in re.finditer(rf"((?:{name}\s*=\s*){{1,30}}+)({_NUMBER}){_ENDS}", line.text):
        pairs += [(label.rstrip("^*"), word(match, 2)) for label in re.findall(name, match[1])]
    for match in re.finditer(
        rf"(?:\(((?:{name}\s*,\s*)+{name})\)|({name}|最適解は?|解は?))\s*[=:]?\s*\(([-+0-9./, ]+)\)", line.text
    ):
        labels = re.findall(name, match[1]) if match[1] else vocabulary.variables
        numbers = list(re.finditer(r"([^, ][^,]*)", match[3]))
        whole_point = match[1] or not split(match[2])[1]
        if whole_point and len(numbers) > 1 and len(numbers) != len(labels):
            raise InputError("work_point_size", line.place(match.start(3)), found=len(numbers), names=labels)
        if whole_point and len(numbers) == len(labels):
            pairs += [(x.rstrip("^*"), word(n, 1, match.start(3))) for x, n in zip(labels, numbers, strict=True)]
    for match in re.finditer(rf"(?i)(?:{_VALUE_WORDS})\s*(?:は|が|is|[:=])?\s*,?\s*({_NUMBER}){_ENDS}", line.text):
        pairs.append(("", word(match, 1)))
    return pairs
