"""A word's candidates and the evidence for each, where there is an analyser.

The candidates include what the word would be with other accents or capitals, as far as its
sentence's style leaves those in doubt.
"""

from collections.abc import Iterator, Sequence
from zlib import crc32

from msgspec import Struct

from pysupp.language.analyser import ACCENTED, Analysis
from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.attributes import (
    GRADES,
    class_hashes,
    familiarity,
    label_hashes,
    spelling_hashes,
)
from pysupp.tagging.labels import is_verb
from pysupp.tagging.lexicon import (
    WELL_KNOWN,
    Entry,
    by_suffix,
    is_capitalized,
    likeliest,
    shape,
    without_digits,
)
from pysupp.tagging.method import WordType, pack
from pysupp.tagging.styles import UNACCENTED, UNCASED

_AS_SPELT, _WITH_ACCENTS, _WITH_CAPITALS = range(3)  # How a form must change to have a label.
_SLIP_ODDS = 40  # A spelling that is this much rarer than the accented one is taken for a slip.
_HIDDEN_ODDS = 16  # A form may hide a reading of a lemma that is up to this many times rarer.
_LIKELY_VERB = 25  # The chance in a hundred that makes a known word a new verb too.
_MOST_HALVINGS = 6  # A lemma's frequency is graded in halvings of that of the commonest lemma.
_LONG_ENDING = 2  # An ending that is this much longer than the infinitive's is a verb's: -ábamos.


class _Attested(Struct, frozen=True, gc=False):
    """An entry of the corpus that a form may stand for."""

    spelling: str
    entry: Entry
    change: int


class _Findings(Struct, frozen=True, gc=False):
    """What the corpus, the analyser and the suffix say of a form. Each table is by label."""

    counts: dict[str, int]
    changes: dict[str, int]
    analysed: dict[str, Analysis]
    guessed: dict[str, int]
    lemmas: dict[str, str]
    spelling: str
    """The commonest of the form's spellings in the corpus, in lower case."""


def describe(lexicon: AnalysedLexicon, form: str, allowed: Sequence[str], style: int) -> WordType:
    """Find the candidates of a form, unless they are given, and the evidence for each."""
    if style & UNCASED:
        form = form.lower()
    findings = _findings(lexicon, form, style)
    labels = tuple(allowed or {**findings.counts, **findings.analysed, **findings.guessed})
    return WordType(
        labels,
        attributes=pack(_word_attributes(form, style, labels, findings)),
        candidates=pack(_candidate_attributes(labels, findings)),
        lemmas=None if findings.counts or allowed else findings.lemmas,
    )


def _word_attributes(
    form: str, style: int, labels: Sequence[str], findings: _Findings
) -> list[int]:
    """The values of ``WORD_ATTRIBUTES``."""
    word, kind = form.lower(), shape(form)
    counts, analysed, spelling = findings.counts, findings.analysed, findings.spelling
    known = [*counts] or [label for label in analysed if kind[0] == "x" or label[0] in "nN"]
    usual = known[0] if known else labels[0]
    if not counts and usual in analysed:
        spelling = analysed[usual].spelling.lower()
    is_slip = kind == "x" and spelling != word and _all_need_accents(labels, findings)
    has_accent = not ACCENTED.isdisjoint(word)
    spelling = without_digits(spelling)
    readings, _ = class_hashes((*counts, *analysed), usual, False)
    return [
        *spelling_hashes(spelling, kind, findings.lemmas.get(usual) or spelling),
        *label_hashes(usual),
        *class_hashes(tuple(known), usual, bool(counts)),
        *(readings, style & UNCASED, int(has_accent), int(is_slip)),
    ]


def _all_need_accents(labels: Sequence[str], findings: _Findings) -> bool:
    """Whether the form lacks an accent for each of these labels, mere guesses aside."""
    changes = findings.changes
    return all(changes[label] == _WITH_ACCENTS for label in labels if label in changes)


def _candidate_attributes(labels: Sequence[str], findings: _Findings) -> list[int]:
    """The values of ``CANDIDATE_ATTRIBUTES``, for one label after another."""
    total = sum(findings.counts.values())
    commonest = max([analysis.frequency for analysis in findings.analysed.values()], default=0)
    values: list[int] = []
    for label in labels:
        analysis = findings.analysed.get(label)
        values += (
            *label_hashes(label),
            familiarity(findings.counts.get(label, 0), total),
            _grade(analysis) if analysis else 0,
            GRADES[findings.guessed.get(label, 0)],
            findings.changes.get(label, _AS_SPELT),
            crc32(findings.lemmas.get(label, "").encode()),
            1 + min(commonest - analysis.frequency, _MOST_HALVINGS) if analysis else 0,
        )
    return values


def _findings(lexicon: AnalysedLexicon, form: str, style: int) -> _Findings:
    word = form.lower()
    analyses = lexicon.analyses(word)
    attested = _attested(lexicon, form, style, analyses)
    total = sum([found.entry.count for found in attested])
    analysed = _analysed(lexicon, form, style, analyses, total)
    guessed = _guessed(lexicon, form, style, total, is_known=bool(attested or analysed))

    changes = {label: _change(form, analysis) for label, analysis in analysed.items()}
    for found in sorted(attested, key=_count):  # A label's commonest entry has the last word.
        changes[found.entry.label] = found.change
    attested.sort(key=_count, reverse=True)
    counts: dict[str, int] = {}
    lemmas = {label: analysis.lemma for label, analysis in analysed.items()}
    for found in attested:
        entry = found.entry
        counts[entry.label] = counts.get(entry.label, 0) + entry.count
        lemmas.setdefault(entry.label, entry.lemma or "")
    spelling = attested[0].spelling if attested else word
    return _Findings(counts, changes, analysed, guessed, lemmas, spelling)


def _attested(
    lexicon: AnalysedLexicon, form: str, style: int, analyses: Sequence[Analysis]
) -> list[_Attested]:
    """A form's own entries, then those that it would have with other accents or capitals."""
    word, own = form.lower(), lexicon.seen(form)
    found = [_Attested(word, entry, _AS_SPELT) for entry in own]
    total = sum([entry.count for entry in own])
    may_be_a_name = style & UNCASED or not form.islower() or not (own or analyses)
    for other, entry in lexicon.respellings(word):
        if other == form or not (may_be_a_name or other.islower()):
            continue
        if other.lower() == word:
            found.append(_Attested(word, entry, _WITH_CAPITALS))
        elif style & UNACCENTED or _SLIP_ODDS * total <= entry.count:
            found.append(_Attested(other.lower(), entry, _WITH_ACCENTS))
    return found


def _count(found: _Attested) -> int:
    return found.entry.count


def _analysed(
    lexicon: AnalysedLexicon, form: str, style: int, analyses: Sequence[Analysis], total: int
) -> dict[str, Analysis]:
    """The best analysis with each label, of those that are worth a place among the candidates."""
    word, best = form.lower(), {}
    is_known = total or any(found.spelling == word for found in analyses)
    for found in analyses:
        is_too_rare = total >= _HIDDEN_ODDS * 2**found.frequency
        if found.tag in best or is_too_rare:
            continue
        if found.tag in lexicon.capitalized:
            is_fit = not is_known or style & UNCASED or not form.islower()
        else:
            is_fit = not is_known or style & UNACCENTED or found.spelling == word
        if is_fit:
            best[found.tag] = found
    return best


def _guessed(
    lexicon: AnalysedLexicon, form: str, style: int, total: int, is_known: bool
) -> dict[str, int]:
    """Guess labels by shape and suffix. A verb's also needs a paradigm that makes the form."""
    if total >= WELL_KNOWN:  # Still, a capital may make it a name.
        return likeliest(lexicon.guessed(form), 1) if is_capitalized(form) else {}
    chances = _suffix_chances(lexicon, form, style, is_known)
    guessed = _without_verbs(chances)
    if not is_known or any(chances[verb] >= _LIKELY_VERB for verb in chances.keys() - guessed):
        for label in _new_verb_labels(lexicon, form.lower(), style, chances):
            guessed.setdefault(label, chances.get(label, 1))
    if guessed or is_known:
        return guessed
    of_any_rare_word = lexicon.suffixes[""]
    return _without_verbs(of_any_rare_word) or of_any_rare_word


def _suffix_chances(
    lexicon: AnalysedLexicon, form: str, style: int, is_known: bool
) -> dict[str, int]:
    """The chances of each label by the form's suffix, allowing for lost accents and capitals."""
    word, chances = form.lower(), lexicon.guessed(form)
    if not is_known and word.isascii() and word.isalpha():
        unaccented = by_suffix(lexicon.unaccented_suffixes, word)
        if is_capitalized(form):
            chances = chances | unaccented
        elif style & UNACCENTED:
            chances = unaccented
        else:
            chances = unaccented | chances
    if style & UNCASED and word[:1].isalpha() and lexicon.capitalized:
        chances = chances | {lexicon.capitalized[0]: 0}
    return chances


def _new_verb_labels(
    lexicon: AnalysedLexicon, word: str, style: int, chances: dict[str, int]
) -> Iterator[str]:
    """The labels that a word has as an unknown verb, where its ending or ``chances`` agree."""
    for found in lexicon.new_verbs(word):
        if found.spelling != word and not style & UNACCENTED:
            continue
        if found.clitics:  # Only an accent tells *zórblalo* from a noun.
            looks_like_a_verb = not word.isascii()
        else:
            looks_like_a_verb = len(word) - len(found.lemma) >= _LONG_ENDING
        if (looks_like_a_verb or found.tag in chances) and is_verb(found.tag):
            yield found.tag


def _without_verbs(chances: dict[str, int]) -> dict[str, int]:
    return {label: chance for label, chance in chances.items() if not is_verb(label)}


def _change(form: str, found: Analysis) -> int:
    """How a form must be respelt to have this analysis."""
    if found.spelling.lower() != form.lower():
        return _WITH_ACCENTS
    return _WITH_CAPITALS if form.islower() and not found.spelling.islower() else _AS_SPELT


def _grade(found: Analysis) -> int:
    """Pack what kind of analysis this is, and how common its lemma is, into one number."""
    kind = 2 if found.listed else 1
    if found.derived:
        kind += 2
    if found.clitics:
        kind += 4
    return 16 * kind + min((found.frequency + 1) // 2, 5)
