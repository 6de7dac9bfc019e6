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
_MIN_SIMILARITY = 0.75


def warn_of(
    category: str | None,
    features: Mapping[str, object],
    roots: Iterable[Node],
    declarations: Declarations,
) -> None:
    """Warn of each category, feature or value of a search that is nearly a known one.

    A name that is near no known one may be a rare one of the user's own, and gets no warning.
    """
    category_of_label = dict(declarations.chunks) | dict(declarations.phrases)
    categories = _CATEGORIES | {name for _, name in (*declarations.chunks, *declarations.phrases)}
    odd_values = _with_odd_values(features)
    is_usual_category = category is None or category in categories
    if is_usual_category and _FEATURES.issuperset(features) and not odd_values:
        return  # Most searches end here, with no walk over the trees.
    nodes = [node for root in roots for node in root.walk()]
    if category:
        categories |= {node.category for node in nodes}
        _warn("category", category, categories, category_of_label.get(category))
    for name in features:
        _warn("feature", name, _FEATURES.union(*(node.features for node in nodes)))
    for name in odd_values:
        stated = {node.features[name] for node in nodes if name in node.features}
        _warn(name, str(features[name]), _VALUES[name] | stated)


def _with_odd_values(features: Mapping[str, object]) -> list[str]:
    """The names of the features that are asked for a value outside their usual ones."""
    return [name for name in _VALUES if name in features and features[name] not in _VALUES[name]]


def _warn(what: str, name: str, known: Set[str], meant: str | None = None) -> None:
    from difflib import get_close_matches

    if name in known:
        return
    spelt = {each.lower(): each for each in sorted(known)}
    nearest = get_close_matches(name.lower(), spelt, n=1, cutoff=_MIN_SIMILARITY)
    if nearest and not meant:
        meant = spelt[nearest[0]]
    if meant:
        message = f"there is no {what} '{name}'. Did you mean '{meant}'?"
        warnings.warn(message, SuppWarning, stacklevel=4)
