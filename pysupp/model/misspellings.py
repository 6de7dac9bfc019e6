"""Warning of a search that found nothing because a name in it is misspelt."""

import warnings
from collections.abc import Iterable, Mapping, Set

from pysupp.core.declarations import Declarations
from pysupp.core.errors import SuppWarning
from pysupp.core.records import LOOSE, WORD, Node

# What the shipped tagsets offer. A tree that lacks one of these has no misspelling to report.
_CATEGORIES = {
    "noun", "pronoun", "determiner", "adjective", "numeral", "adverb", "preposition",
    "conjunction", "interjection", "punctuation", "verb", "particle", LOOSE, WORD,
}  # fmt: skip
_FEATURES = {
    "form", "lemma", "tag", "type", "gender", "number", "person", "mood", "tense", "case",
    "possessor",
}  # fmt: skip
_VALUES = {"gender": {"masculine", "feminine", "neuter"}, "number": {"singular", "plural"}}
_NEAR = 0.75


def warn_of(
    category: str | None,
    features: Mapping[str, object],
    roots: Iterable[Node],
    declarations: Declarations,
) -> None:
    """A name that is near no known one may be a rare one of the user's own, and is let be."""
    declared = {name for _, name in (*declarations.chunks, *declarations.phrases)}
    odd_values = [n for n in _VALUES if n in features and features[n] not in _VALUES[n]]
    is_usual = category is None or category in declared or category in _CATEGORIES
    if is_usual and _FEATURES.issuperset(features) and not odd_values:
        return
    nodes = [node for root in roots for node in root.walk()]
    if category:
        by_label = dict(declarations.chunks) | dict(declarations.phrases)
        known = declared | _CATEGORIES | {node.category for node in nodes}
        _warn("category", category, known, by_label.get(category))
    for name in features:
        _warn("feature", name, _FEATURES.union(*(node.features for node in nodes)))
    for name in odd_values:
        stated = {node.features[name] for node in nodes if name in node.features}
        _warn(name, str(features[name]), _VALUES[name] | stated)


def _warn(what: str, name: str, known: Set[str], meant: str | None = None) -> None:
    from difflib import get_close_matches

    if name in known:
        return
    spelt = {each.lower(): each for each in sorted(known)}
    nearest = (spelt[x] for x in get_close_matches(name.lower(), spelt, 1, _NEAR))
    if meant := meant or next(nearest, None):
        message = f"there is no {what} '{name}'. Did you mean '{meant}'?"
        warnings.warn(message, SuppWarning, stacklevel=4)
