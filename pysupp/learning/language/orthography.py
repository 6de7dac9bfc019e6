"""A language's ``tokenizer.toml``, from how its treebank divides the text."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace

from pysupp.formats.common.conllu import GLUED, MISC, word_rows
from pysupp.language import Language, Manifest
from pysupp.language.orthography import STEM, Orthography
from pysupp.learning.language.toml_text import Entry, words
from pysupp.learning.language.treebank import Treebank, commonest
from pysupp.model.document import Sentence
from pysupp.tokenizing.splitter import Splitter
from pysupp.tokenizing.vocabulary import Vocabulary
from sug.text import fold

_SURE = 0.9  # An ending is listed if it divides this share of the words that have it rightly.
_FUNCTION_TAGS = ("DET", "PRON", "ADP", "CCONJ", "SCONJ", "AUX")
_OPENERS = 40
_LONGEST_APART = 3  # A longer word before a full stop of its own has ended a sentence.
_CUTS = {
    r"(?<=\w['’])(?=\w)": r"\w['’]\w",  # l'homme
    r"(?<=\w)(?=['’]\w)": r"\w['’]\w",  # Eve's
    r"-": r"\w-\w",
    r"(?<!\d)/|/(?!\d)": r"[^\W\d]/\w",
    r"%$": r"\d%",
}
"""Each cut that a treebank may make, with a pattern for the places where it could."""

Parts = tuple[str, ...]

_NO_WORDS = Vocabulary(Language(Manifest("")))


def entries(sentences: Sequence[Sentence], treebank: Treebank) -> list[Entry]:
    usual, hosts = _usual_divisions(sentences)
    clitics = dict(sorted(_clitics(usual, hosts)))
    divided = Splitter(Orthography(clitics=clitics), _NO_WORDS)
    contractions = {
        form: " ".join(parts)
        for form, parts in sorted(usual.items())
        if (len(parts) > 1 or form.endswith(tuple(clitics))) and _split(divided, form) != parts
        if form.replace("-", "").replace("'", "").isalpha()
    }
    rules = Orthography(cuts=_cuts(sentences), clitics=clitics, contractions=contractions)
    titles, abbreviations = _abbreviations(sentences)
    openers = (s.tokens[0].form for s in sentences if s.tokens[0].tag in _FUNCTION_TAGS)
    connectives = commonest(x.form for x in treebank.tagged("ADP", "DET", "CCONJ"))
    return [
        Entry("titles", words(titles), "Abbreviations that lead to a name or a number."),
        Entry("abbreviations", words(abbreviations), "Those that may end a sentence."),
        Entry("sentence_openers", words(filter(str.istitle, commonest(openers, _OPENERS)))),
        Entry("connectives", words(connectives)),
        Entry("whole", _whole(sentences, replace(rules, contractions={}, clitics={}))),
        Entry("cuts", rules.cuts),
        Entry("clitics", clitics, f"An ending, and its words. {STEM} is the rest of the word."),
        Entry("contractions", contractions),
    ]


def _usual_divisions(sentences: Sequence[Sentence]) -> tuple[dict[str, Parts], set[str]]:
    """The words that each written word mostly stands for, and those that hold clitics."""
    found: defaultdict[str, Counter[Parts]] = defaultdict(Counter)
    hosts = set()
    for sentence in sentences:
        forms, inside = [fold(token.form) for token in sentence.tokens], set[int]()
        for each in sentence.contractions:
            found[fold(each.form)][tuple(forms[each.start : each.end])] += 1
            inside.update(range(each.start, each.end))
            host, *others = (token.tag for token in sentence.tokens[each.start : each.end])
            if host not in ("ADP", "DET", "SCONJ") and {"PRON", "PART", "AUX"}.issuperset(others):
                hosts.add(fold(each.form))
        for form in (form for at, form in enumerate(forms) if at not in inside):
            found[form][form,] += 1
    return {form: counts.most_common(1)[0][0] for form, counts in found.items()}, hosts


def _clitics(usual: dict[str, Parts], hosts: set[str]) -> Iterator[tuple[str, str]]:
    """For each host with clitics, the shortest ending that nearly always divides so."""
    by_ending: defaultdict[str, list[str]] = defaultdict(list)
    for form in usual:
        for at in range(1, len(form)):
            by_ending[form[at:]].append(form)
    found: dict[str, str] = {}
    for form in sorted(hosts):
        host, *others = usual[form]
        for at in range(_shared_start(form, host), 0, -1) if others else ():
            ending, rest = form[at:], " ".join([host[at:], *others])
            alike = by_ending[ending]
            right = sum(" ".join(usual[x]) == x.removesuffix(ending) + rest for x in alike)
            is_borne_out = right > 1 or not ending.isalpha()
            if is_borne_out and right >= _SURE * len(alike) > 0:
                found[ending] = STEM + rest
                break
    return iter(found.items())


def _shared_start(one: str, other: str) -> int:
    return next(at for at in range(len(one), -1, -1) if other.startswith(one[:at]))


def _cuts(sentences: Sequence[Sentence]) -> list[str]:
    """The cuts that the treebank makes more often than not."""
    forms = Counter(token.form for sentence in sentences for token in sentence.tokens)
    runs = Counter(run for sentence in sentences for run in _glued_runs(sentence))
    found = []
    for cut, place in _CUTS.items():
        kept = sum(count for form, count in forms.items() if re.search(place, form))
        made = sum(count for run, count in runs.items() if _is_cut(run, cut, place))
        if made > kept:
            found.append(cut)
    return found


def _glued_runs(sentence: Sentence) -> Iterator[Parts]:
    """The tokens that stand together with no space between them."""
    run: list[str] = []
    for token, row in zip(sentence.tokens, word_rows(sentence), strict=True):
        run.append(token.form)
        if GLUED not in row[MISC]:
            yield from [tuple(run)] if len(run) > 1 else []
            run = []
    yield from [tuple(run)] if len(run) > 1 else []


def _is_cut(run: Parts, cut: str, place: str) -> bool:
    text = "".join(run)
    joints = {len("".join(run[:at])) for at in range(1, len(run))}
    return bool(re.search(place, text)) and any(x.start() in joints for x in re.finditer(cut, text))


def _abbreviations(sentences: Sequence[Sentence]) -> tuple[list[str], list[str]]:
    """Those that always have a name or a number after them, and the others."""
    leads: defaultdict[str, list[bool]] = defaultdict(list)
    plain = Counter(fold(token.form) for sentence in sentences for token in sentence.tokens)
    for sentence in sentences:
        for token, following in pairwise(sentence.tokens):
            word = fold(token.form).removesuffix(".")
            is_inside = following.form == "." and following is not sentence.tokens[-1]
            is_apart = is_inside and len(word) <= _LONGEST_APART
            if word.isalpha() and len(word) > 1 and (token.form.endswith(".") or is_apart):
                leads[word].append(following.tag in ("PROPN", "NUM"))
    found = [word for word, own in sorted(leads.items()) if 2 * len(own) > plain[word]]
    return [x for x in found if all(leads[x])], [x for x in found if not all(leads[x])]


def _whole(sentences: Sequence[Sentence], rules: Orthography) -> list[str]:
    """A pattern for each frequent token that has a sign in it and would be cut, such as *US$*."""
    counts = Counter(token.form for sentence in sentences for token in sentence.tokens)
    splitter = Splitter(rules, _NO_WORDS)
    odd = (x for x, count in counts.items() if count > 2 and not re.search(r"[-'’.\s\d]", x))
    cut = (form for form in odd if len(_split(splitter, form)) > 1)
    return [re.escape(form) for form in sorted(cut, key=lambda form: (-len(form), form))]


def _split(splitter: Splitter, text: str) -> Parts:
    return tuple(word[0] for sentence in splitter.split([text]) for word in sentence)
