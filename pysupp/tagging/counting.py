"""Building a lexicon from the counts of a tagged corpus."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from pysupp.language import analyser
from pysupp.language.analyser import Analyser, Inflector, TaggedWord, without_marks
from pysupp.language.morphology import Morphology
from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.induced_lexicon import InducedLexicon, Rule
from pysupp.tagging.labels import VERB, in_case_of, is_verb, parts
from pysupp.tagging.lexicon import LONGEST_SUFFIX, WELL_KNOWN, Entry, Lexicon, shape, suffix_keys

_RARE = 10  # Words seen no more often than this stand for the words not seen at all.
_LEAST_WORDS_A_SUFFIX = 4
_WEIGHT_OF_SHORTER_SUFFIX = 6
_MOST_GUESSES = 5
_WORST_ODDS = 25  # A guess is dropped if the best one is more than this many times likelier.
_LEAST_WORDS_A_RULE = 3

Words = Mapping[str, Sequence[Entry]]
Corpus = Sequence[Sequence[TaggedWord]]


def count_words(corpus: Iterable[Sequence[TaggedWord]]) -> Counter[TaggedWord]:
    """Count the words, each in lower case unless its capitals belong to it."""
    return Counter(
        word if _keeps_its_case(word, at) else word._replace(form=word.form.lower())
        for sentence in corpus
        for at, word in enumerate(sentence)
    )


def _keeps_its_case(word: TaggedWord, place: int) -> bool:
    if word.form.islower():
        return True
    return not word.lemma.islower() if word.lemma else place > 0


def build_lexicon(
    counts: Counter[TaggedWord], morphology: Morphology, inflector: Inflector | None
) -> Lexicon:
    """Build an ``AnalysedLexicon`` if there is an inflector, and else an ``InducedLexicon``."""
    spell_tag = partial(in_case_of, next(iter(counts)).label)
    tables = None
    if inflector:
        tables = analyser.build(inflector, counts, spell_tag)
        counts = _with_sound_lemmas(counts, inflector, tables)
    counts = counts + _listed_words(counts, morphology)
    words = _words(counts)
    capitalized = _capitalized(words)
    inflected = _inflected(words, capitalized)
    fixed_tags = (morphology.paradigms.sign, *(tag for _, tag in morphology.short_hosts.values()))
    by_rule = [spell_tag(tag) for tag in fixed_tags if tag]
    shared: dict[str, Any] = {
        "words": words,
        "suffixes": _suffixes(words.items(), capitalized),
        "edits": _edits(inflected),
        "capitalized": capitalized,
        "morphology": morphology,
    }
    if tables:
        return AnalysedLexicon(
            **shared,
            labels=_labels(counts, [*tables.tags(), *by_rule]),
            analyser=tables,
            spellings=_spellings(words),
            unaccented_suffixes=_unaccented_suffixes(words, capitalized),
        )
    rules = _rules(inflected, morphology)
    derivable = [label for found in rules.values() for rule in found for label in rule.labels]
    return InducedLexicon(
        **shared,
        labels=_labels(counts, [*derivable, *by_rule]),
        rules=rules,
        lemmas=_lemmas(inflected),
        stand_ins=_stand_ins(inflected, rules),
    )


def _labels(counts: Counter[TaggedWord], unseen: Iterable[str]) -> dict[str, int]:
    """How often each label occurs, the commonest first, with others that may never occur."""
    labels: Counter[str] = Counter()
    for word, count in counts.items():
        labels[word.label] += count
    labels.update(dict.fromkeys(unseen, 0))
    return dict(labels.most_common())


def _inflected(words: Words, capitalized: Sequence[str]) -> list[TaggedWord]:
    """The words that show how forms relate to lemmas: those that have a lemma and are no names."""
    return [
        TaggedWord(form, entry.label, entry.lemma)
        for form, entries in words.items()
        for entry in entries
        if entry.lemma and entry.label not in capitalized and form.islower()
    ]


def _with_sound_lemmas(
    counts: Counter[TaggedWord], inflector: Inflector, tables: Analyser
) -> Counter[TaggedWord]:
    """Where a corpus's lemma cannot generate its form (*buen* for *buena*), take one that can."""
    sound: Counter[TaggedWord] = Counter()
    for word, count in counts.items():
        if word.lemma and word.form.islower() and not inflector.lexeme(word):
            found = tables.analyses(word.form)
            fitting = (x.lemma for x in found if (x.spelling, x.tag) == word[:2] and not x.derived)
            lemma = next(fitting, word.lemma)
            if not word.lemma.startswith(lemma):  # It may only add to it, as atreverse does.
                word = word._replace(lemma=lemma)
        sound[word] += count
    return sound


def _spellings(words: Words) -> dict[str, tuple[str, ...]]:
    spellings: defaultdict[str, tuple[str, ...]] = defaultdict(tuple)
    for form in words:
        if (key := without_marks(form.lower())) != form:
            spellings[key] += (form,)
    return dict(spellings)


def _listed_words(counts: Counter[TaggedWord], morphology: Morphology) -> Counter[TaggedWord]:
    """Pronouns, numerals and the like that the corpus lacks. They need no guesses."""
    forms, sample = {example.form for example in counts}, next(iter(counts)).label
    has_lemmas = any(example.lemma for example in counts)
    return Counter(
        {
            TaggedWord(form, in_case_of(sample, tag), lemma if has_lemmas else None): WELL_KNOWN
            for form, lemma, tag in morphology.listed_words()
            if form not in forms
        }
    )


def _words(counts: Counter[TaggedWord]) -> dict[str, tuple[Entry, ...]]:
    """The entries of each form, the commonest forms first."""
    found: defaultdict[str, dict[str, Entry]] = defaultdict(dict)
    for (form, label, lemma), count in counts.most_common():
        old = found[form].get(label)
        found[form][label] = (
            Entry(label, old.lemma, old.count + count) if old else Entry(label, lemma, count)
        )
    return {form: tuple(sorted(e.values(), key=lambda e: -e.count)) for form, e in found.items()}


def _capitalized(words: Words) -> tuple[str, ...]:
    """The labels whose lemmas mostly start with a capital."""
    votes: Counter[str] = Counter()
    for entries in words.values():
        for entry in entries:
            votes[entry.label] += 1 if entry.lemma and entry.lemma[0].isupper() else -1
    return tuple(label for label, balance in votes.most_common() if balance > 0)


def _suffixes(
    words: Collection[tuple[str, Sequence[Entry]]], capitalized: Sequence[str]
) -> dict[str, dict[str, int]]:
    """Each suffix's labels, smoothed with those of the next shorter one (Brants 2000)."""
    seen = _labels_of_rare_words(words, capitalized)
    table: dict[str, dict[str, int]] = {}
    for key in sorted(seen, key=len):
        kind, _, suffix = key.partition(" ")
        is_last_resort = not key or key.endswith(" ")
        if len(seen[key]) < _LEAST_WORDS_A_SUFFIX and not is_last_resort:
            continue
        votes = Counter({label: 100 * count for label, count in Counter(seen[key]).items()})
        if suffix:
            for label, chance in table[f"{kind} {suffix[1:]}"].items():
                votes[label] += _WEIGHT_OF_SHORTER_SUFFIX * chance
        best, total = votes.most_common(_MOST_GUESSES), votes.total()
        table[key] = {label: 100 * n // total for label, n in best if _WORST_ODDS * n >= best[0][1]}
    return table


def _labels_of_rare_words(
    words: Collection[tuple[str, Sequence[Entry]]], capitalized: Sequence[str]
) -> dict[str, list[str]]:
    """By each of ``suffix_keys``, and by "" for all, the labels of the rare words that have it."""
    rare = [(form, e) for form, e in words if sum(x.count for x in e) <= _RARE] or words
    # No suffix tells a person from a place, so the first label of a class of names stands for all.
    names = {parts(label).short: label for label in reversed(capitalized)}
    seen: defaultdict[str, list[str]] = defaultdict(list)
    for form, entries in rare:
        labels = [names.get(parts(entry.label).short, entry.label) for entry in entries]
        for key in ("", *suffix_keys(form)):
            seen[key] += labels
    return seen


def _unaccented_suffixes(words: Words, capitalized: Sequence[str]) -> dict[str, dict[str, int]]:
    bare = [(without_marks(form), found) for form, found in words.items() if shape(form) == "x"]
    return _suffixes(bare or words.items(), capitalized)


def _endings(form: str, lemma: str) -> tuple[str, str]:
    """What is left of a form and of its lemma past the stem that they share."""
    stem = min(len(form), len(lemma))
    while form[:stem] != lemma[:stem]:
        stem -= 1
    return form[stem:], lemma[stem:]


def _rules(inflected: Sequence[TaggedWord], morphology: Morphology) -> dict[str, tuple[Rule, ...]]:
    """Induce rules from the endings that many words, or the language's paradigms, bear out."""
    counts = Counter(
        (*_endings(form, lemma or form), label)
        for form, label, lemma in inflected
        if form.isalpha()
    )
    if inflected:
        for ending, infinitive, tag in morphology.regular_endings():
            label = in_case_of(inflected[0].label, tag)
            counts[*_endings(ending, infinitive), label] += _LEAST_WORDS_A_RULE
    rules: defaultdict[str, dict[tuple[str, str], Rule]] = defaultdict(dict)
    for (ending, lemma_ending, label), count in counts.most_common():
        if count >= _LEAST_WORDS_A_RULE:
            key = lemma_ending, parts(label).category
            rules[ending].setdefault(key, Rule(*key, {})).labels[label] = count
    return {ending: tuple(found.values()) for ending, found in rules.items()}


def _lemmas(inflected: Sequence[TaggedWord]) -> dict[str, dict[str, str]]:
    lemmas: dict[str, dict[str, str]] = {VERB: {}}
    for form, label, lemma in inflected:
        category, _, agreement = parts(label)
        gender = "" if category == VERB else agreement[:1]
        lemmas.setdefault(category, {}).setdefault(lemma or form, gender)
    return lemmas


def _stand_ins(
    inflected: Sequence[TaggedWord], rules: Mapping[str, Sequence[Rule]]
) -> dict[str, str]:
    """Map the false lemmas that the rules prefer for irregular verbs to the true ones."""
    stand_ins: dict[str, str] = {}
    for form, label, lemma in inflected:
        if lemma and is_verb(label) and form.isalpha():
            made = {
                form[:at] + rule.ending: rule.labels[label]
                for at in range(1, len(form) + 1)
                for rule in rules.get(form[at:], ())
                if label in rule.labels
            }
            for regular, support in made.items():
                if support > made.get(lemma, 0):
                    stand_ins.setdefault(regular, lemma)
    return stand_ins


def _edits(inflected: Sequence[TaggedWord]) -> dict[str, dict[str, tuple[int, str]]]:
    """The commonest edit for each suffix, kept only where a shorter suffix would give another."""
    votes: defaultdict[tuple[str, str], list[tuple[int, str]]] = defaultdict(list)
    for form, label, lemma in inflected:
        ending, lemma_ending = _endings(form, lemma or form)
        for size in range(len(ending), min(LONGEST_SUFFIX, len(form) - 2) + 1):
            votes[label, form[len(form) - size :]].append((len(ending), lemma_ending))
    edits: dict[str, dict[str, tuple[int, str]]] = {example.label: {} for example in inflected}
    for label, suffix in sorted(votes, key=lambda key: len(key[1])):
        known, found = edits[label], votes[label, suffix]
        shorter = (known[suffix[at:]] for at in range(len(suffix) + 1) if suffix[at:] in known)
        inherited = next(shorter, (0, ""))
        if found.count(inherited) * 2 < len(found):
            known[suffix] = Counter(found).most_common(1)[0][0]
    return edits
