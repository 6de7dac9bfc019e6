"""Filing a symbol's many rules under their first words, for ``prolog/sug_sieve.pl`` to sift."""

from collections.abc import Iterator, Mapping, Sequence

from sug import syntax
from sug.context import Context
from sug.first import FirstSets, Opening
from sug.syntax import Element, Key, Rule, Symbol

MANY = 24
"""With fewer rules than this, trying each behind its guard is as fast."""


def is_worth_sifting(rules: Sequence[Rule], context: Context) -> bool:
    """A cut must discard the later rules, which it cannot do from behind a sieve."""
    if len(rules) < MANY or context.first is None or context.recall.recursion.cycles:
        return False
    return not any(syntax.is_cut(part) for rule in rules for part in syntax.walk(rule.body))


def sieve(rules: Sequence[Rule], by_key: Mapping[Key, Sequence[Rule]], context: Context) -> str:
    """Write its tables, and return the first two arguments of ``sug_sifted/4``."""
    assert context.first is not None
    children: dict[tuple[int, str], int] = {}
    ends = []
    for number, rule in enumerate(rules, 1):
        node = 0
        for openings in _first_words(rule.body, by_key, context.first):
            node = children.setdefault((node, context.openings(openings)), len(children) + 1)
        ends.append(f"{node}, {number}")
    branches = [f"{node}, {table}, {child}" for (node, table), child in children.items()]
    return f"{context.table('branch', branches, 3)}, {context.table('end', ends, 2)}"


def _first_words(
    body: Element, by_key: Mapping[Key, Sequence[Rule]], first: FirstSets
) -> Iterator[frozenset[Opening]]:
    """What each of the first words must be, for as long as their places are fixed."""
    items = syntax.items_of(body)
    for at, item in enumerate(items):
        if not _is_one_word(item, by_key):
            yield from filter(None, [first.guard(syntax.sequence(*items[at:]))])
            return
        yield first.of(item).openings


def _is_one_word(element: Element, by_key: Mapping[Key, Sequence[Rule]]) -> bool:
    """A word, a choice of words, or a symbol whose every rule is a word."""
    if isinstance(element, syntax.Choice):
        return all(_is_one_word(branch, by_key) for branch in element.branches)
    if not isinstance(element, Symbol) or element.is_dynamic:
        return False
    bodies = () if element.lexical else [rule.body for rule in by_key[element.key]]
    return all(isinstance(body, Symbol) and body.lexical for body in bodies)
