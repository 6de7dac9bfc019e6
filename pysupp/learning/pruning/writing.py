"""Flat rules as a SUG grammar."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from pysupp.learning.pruning.rules import Rule, WordClass, WordTest
from pysupp.parsing.grammar_files import END_MARK, END_NOTICE
from sug.text import quote

_WIDTH = 100
_OPENING = f"""\
% Chunk rules learned by `supp train rules`. Add, change or delete any of them.
% At each word the longest rule wins. ^ marks the head word. The number after a rule is its
% benefit: the chunks that it got right in held-out sentences, less the errors that it caused.
{END_NOTICE}

:- format(1).
:- tagset(none).
:- start(sentence).
:- longest(chunk).
"""


def grammar_text(rules: Sequence[Rule]) -> str:
    """A grammar that finds what the rules find, once they are ``in_file_order``."""
    ranked = in_file_order(rules)
    taken = {"sentence", "chunk", "word"}
    labels = dict.fromkeys(rule.label for rule in ranked)
    categories = {label: _new_name(label, taken) for label in labels}
    names = _class_names(ranked, taken)

    lines = [f":- chunk({quote(label)}, {category})." for label, category in categories.items()]
    lines += ["", "sentence ++> (chunk, !)*.", ""]
    lines += [f"chunk --> {category}." for category in (*categories.values(), "[_]")]
    if names:
        lines += ["", "% Classes of words", ""]
        lines += [_wrapped(f"{name} --> ", _word(word)) + "." for word, name in names.items()]
    for label, category in categories.items():
        lines += ["", f"% Rules for {category}", ""]
        lines += [_rule(rule, category, names) for rule in ranked if rule.label == label]
    return _OPENING + "\n".join([*lines, "", END_MARK, ""])


def in_file_order(rules: Sequence[Rule]) -> list[Rule]:
    """The rules by their labels, the best first. Of two that match alike, the earlier wins."""
    ranked = sorted(rules, key=_best_first)
    labels = list(dict.fromkeys(rule.label for rule in ranked))
    return sorted(ranked, key=lambda rule: labels.index(rule.label))


def _best_first(rule: Rule) -> float:
    return math.inf if rule.benefit is None else -rule.benefit


def _class_names(rules: Sequence[Rule], taken: set[str]) -> dict[WordClass, str]:
    """Name the word classes that are too long to write out in each rule."""
    used = dict.fromkeys(word for rule in rules for word in rule.pattern)
    classes = sorted((word for word in used if not _is_short(word)), key=lambda word: word.name)
    return {word: _new_name(word.name, taken) for word in classes}


def _rule(rule: Rule, category: str, names: Mapping[WordClass, str]) -> str:
    words = [names.get(word) or "".join(_word(word)) for word in rule.pattern]
    if rule.head is not None and len(words) > 1:
        words[rule.head] = f"^{words[rule.head]}"
    benefit = "unscored" if rule.benefit is None else rule.benefit
    return f"{category} ++> {', '.join(words)}.  % {benefit}"


def _is_short(word: WordClass) -> bool:
    return all(len(test.values) == 1 and not test.negated for test in word.tests)


def _word(word: WordClass) -> Iterator[str]:
    """``word[...]``, in pieces between which a line may break."""
    for place, test in enumerate(word.tests):
        opening = "" if place else "word["
        closing = "]" if test is word.tests[-1] else ", "
        yield from _test(test, opening, closing)


def _test(test: WordTest, opening: str, closing: str) -> list[str]:
    pieces = [f"{quote(value)}|" for value in test.values]
    pieces[0] = opening + test.field + ("\\=" if test.negated else "=") + pieces[0]
    pieces[-1] = pieces[-1].removesuffix("|") + closing
    return pieces


def _wrapped(opening: str, pieces: Iterable[str]) -> str:
    lines = [opening]
    for piece in pieces:
        if len(lines[-1]) + len(piece) >= _WIDTH:
            lines.append("    ")
        lines[-1] += piece
    return "\n".join(line.rstrip() for line in lines)


def _new_name(wish: str, taken: set[str]) -> str:
    """Make a name like ``wish`` that is not in ``taken``, and add it there."""
    stem = "_".join(re.findall(r"[^\W_]+", wish.lower())) or "other"
    name, count = stem, 1
    while name in taken:
        count += 1
        name = f"{stem}_{count}"
    taken.add(name)
    return quote(name)
