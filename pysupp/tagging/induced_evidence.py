"""A word's candidates and the evidence for each, where there is no analyser."""

from collections.abc import Sequence
from zlib import crc32

from pysupp.tagging.attributes import (
    GRADES,
    class_hashes,
    familiarity,
    label_hashes,
    spelling_hashes,
)
from pysupp.tagging.induced_lexicon import Derivation, InducedLexicon
from pysupp.tagging.labels import is_verb
from pysupp.tagging.lexicon import WELL_KNOWN, likeliest, shape, without_digits
from pysupp.tagging.method import WordType, pack

_COMMON = 128  # A word seen this often gets no verb reading that it has not shown.


def describe(lexicon: InducedLexicon, form: str, allowed: Sequence[str]) -> WordType:
    """Find the candidates of a form, unless they are given, and the evidence for each."""
    entries, kind = lexicon.seen(form), shape(form)
    total = sum([entry.count for entry in entries])
    derivations = _derivations(lexicon, form, total)
    guessed = _guessed(lexicon, form, total, derivations)
    counts = {entry.label: entry.count for entry in reversed(entries)}
    derived = {found.label: found for found in reversed(derivations)}
    known = entries or (derivations if kind[0] == "x" else ())
    attested = [found.label for found in known]
    labels = tuple(allowed or dict.fromkeys([*attested, *derived, *guessed]))

    evidence: list[int] = []
    for label in labels:
        evidence += (
            *label_hashes(label),
            familiarity(counts.get(label, 0), total),
            _grade(derived.get(label)),
            GRADES[guessed.get(label, 0)],
        )

    word, usual = without_digits(form), attested[0] if attested else labels[0]
    lemma = (known and known[0].lemma) or word
    attributes = [*spelling_hashes(word, kind, lemma), *label_hashes(usual)]
    attributes += class_hashes(tuple(attested), usual, bool(entries))
    lemmas = None if entries else {label: found.lemma for label, found in derived.items()}
    return WordType(labels, pack(attributes), pack(evidence), lemmas)


def _derivations(lexicon: InducedLexicon, form: str, total: int) -> list[Derivation]:
    """The readings by rule of a form that was seen ``total`` times."""
    if total >= _COMMON:
        return []
    derivations = lexicon.derived(form.lower())
    if total >= WELL_KNOWN:  # Still, a noun may also be a verb.
        return [found for found in derivations if found.regular and is_verb(found.label)]
    return derivations


def _guessed(
    lexicon: InducedLexicon, form: str, total: int, derivations: Sequence[Derivation]
) -> dict[str, int]:
    """The chances of each label by shape and suffix, for a form that was seen ``total`` times."""
    if total >= WELL_KNOWN:  # Still, a capital may make it a name.
        return likeliest(lexicon.guessed(form), 1) if shape(form)[0] == "X" else {}
    has_clitics = bool(derivations) and derivations[0].support == 0
    if has_clitics and not total and not form.isascii():
        return {}  # The written accent of *siéntate* leaves no doubt.
    return lexicon.guessed(form)


def _grade(found: Derivation | None) -> int:
    """Hash a derivation's gender, whether it is regular, and roughly how well it is borne out."""
    if found is None:
        return 0
    support = found.support.bit_length() // 2
    return crc32(found.gender.encode(), 2 * support + (2 if found.regular else 1))
