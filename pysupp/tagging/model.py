"""Tagging a stream of sentences with a trained model."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import compress, count
from operator import attrgetter

from msgspec import Struct
from msgspec.structs import replace

from pysupp.core.records import Reading, Token
from pysupp.language import Language
from pysupp.language.orthography import plain
from pysupp.language.streams import in_language
from pysupp.language.word_rules import REACH, Selection, neighbours
from pysupp.model.batching import batches
from pysupp.model.document import Sentence
from pysupp.tagging.adjustments import Adjustments
from pysupp.tagging.dictionary import Dictionary
from pysupp.tagging.homographs import told_apart
from pysupp.tagging.labels import tag_and_morphology
from pysupp.tagging.method import Method, WordType
from pysupp.tagging.styles import CAREFUL, style_of

_CACHED_WORDS = 1 << 16
_SHORTEST_HEADING = 3
_NARROWED = attrgetter("narrowed")


class _Candidates(Struct, frozen=True, gc=False):
    """A word type, and the token that each of its candidates gives once it has been chosen."""

    word: WordType
    form: str
    spelling: str
    """The form as the lexicon would have it."""
    tokens: list[Token | None]
    narrowed: "tuple[tuple[Selection, _Candidates], ...]" = ()
    """The candidates that take the place of these where the context of a rule holds."""


class ModelTagger:
    """A tagger. A word that comes with readings, or is in the dictionary, gets one of those."""

    def __init__(
        self,
        method: Method,
        dictionary: Dictionary | None = None,
        alternatives: int = 0,
        language: Language | None = None,
    ) -> None:
        self.language = language
        """The language that the model was trained for, if it is known."""
        self._method, self._dictionary, self._alternatives = method, dictionary or {}, alternatives
        self._lexicon = method.lexicon
        self._adjustments = Adjustments(method.lexicon)
        homographs = language.morphology.paradigms.homographs if language else ()
        forms = [form for homograph in homographs for form in homograph.forms]
        self._shared_forms = {*forms, *map(str.title, forms), *map(str.upper, forms)}
        self._knows_styles = method.knows_styles
        self._boundary = _Candidates(method.boundary, "", "", [Token("", None, "")])
        self._of_form = lru_cache(_CACHED_WORDS)(self._form_candidates)
        self._of_token = lru_cache(_CACHED_WORDS)(self._token_candidates)

    def __reduce__(self) -> tuple[object, ...]:
        return ModelTagger, (self._method, self._dictionary, self._alternatives, self.language)

    def tag(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        if self.language:
            sentences = in_language(sentences, self.language)
        for batch in batches(sentences):
            yield from self._tag_batch(batch)

    def _tag_batch(self, batch: Sequence[Sentence]) -> Iterator[Sentence]:
        row = [self._boundary]
        for sentence in batch:
            row += _selected(self._candidates(sentence.tokens))
            row.append(self._boundary)
        lattice, nodes, edges = self._method.score([candidates.word for candidates in row])
        best = (lattice.best_path(nodes, edges) - lattice.first).tolist()
        tokens = [c.tokens[at] or self._token(c, at) for c, at in zip(row, best, strict=True)]
        if self._alternatives:
            regrets = lattice.regrets(nodes, edges)
            close = (regrets < self._method.doubt).nonzero()[0]
            for node in close[regrets[close].argsort(kind="stable")].tolist():
                place = lattice.word[node]
                rival = self._token(row[place], node - lattice.first[place])
                tokens[place] = self._with_alternative(tokens[place], rival)
        end = 0
        for sentence in batch:
            start, end = end + 1, end + 1 + len(sentence.tokens)
            own = tokens[start:end]
            if not self._shared_forms.isdisjoint([token.form for token in own]):
                own = self._with_homographs_told(own)
            yield replace(sentence, tokens=tuple(own))

    def _with_homographs_told(self, tokens: list[Token]) -> list[Token]:
        assert self.language is not None
        morphology, shared = self.language.morphology, self._shared_forms
        return [
            told_apart(tokens, at, morphology) if token.form in shared else token
            for at, token in enumerate(tokens)
        ]

    def _candidates(self, tokens: Sequence[Token]) -> list[_Candidates]:
        if self._dictionary:
            tokens = list(_looked_up(tokens, self._dictionary))
        if self._knows_styles:
            style, in_heading = style_of([token.form for token in tokens]), False
        else:
            style, in_heading = CAREFUL, _is_heading(tokens)
        of_token, of_form = self._of_token, self._of_form
        if style == CAREFUL and not in_heading:  # A lone string is the cache's fastest key.
            return [of_token(t, style) if t.tag else of_form(t.form) for t in tokens]
        return [of_token(t, style) if t.tag else of_form(t.form, style, in_heading) for t in tokens]

    def _form_candidates(
        self, form: str, style: int = CAREFUL, in_heading: bool = False
    ) -> _Candidates:
        """The candidates of an untagged word: whatever labels the model proposes."""
        spelling = self._adjustments.spelling(form)
        if in_heading:  # Its capitals say nothing.
            cases = (spelling.lower(), spelling.title(), spelling)
            spelling = next((case for case in cases if case in self._lexicon.words), cases[0])
        found = self._described(form, spelling, (), style)
        for rule, labels in self._adjustments.narrowings(spelling, found.word.labels):
            narrowed = self._described(form, spelling, labels, style)
            if rule.is_unconditional:
                return replace(narrowed, narrowed=found.narrowed)
            found = replace(found, narrowed=(*found.narrowed, (rule, narrowed)))
        return found

    def _described(
        self, form: str, spelling: str, allowed: Sequence[str], style: int
    ) -> _Candidates:
        word = self._method.describe(spelling, allowed, style)
        return _Candidates(word, form, spelling, [None] * len(word.labels))

    def _token_candidates(self, token: Token, style: int) -> _Candidates:
        """The candidates of a word that comes with readings: those readings and no others."""
        spelling = self._adjustments.spelling(token.form)
        readings = (Reading(token.lemma, token.tag), *token.alternatives)
        labels = [self._lexicon.closest(spelling, reading.tag) for reading in readings]
        tokens: list[Token | None] = [
            replace(
                token,
                lemma=reading.lemma or self._lexicon.lemma(spelling, label),
                tag=reading.tag,
                alternatives=(),
                clitics=token.clitics or self._lexicon.clitics(spelling, reading.tag),
            )
            for reading, label in zip(readings, labels, strict=True)
        ]
        return _Candidates(
            self._method.describe(spelling, labels, style), token.form, spelling, tokens
        )

    def _token(self, candidates: _Candidates, at: int) -> Token:
        """The token that a candidate gives, made on first use."""
        token = candidates.tokens[at]
        if token is None:
            label = candidates.word.labels[at]
            tag, morphology = tag_and_morphology(label)
            spelling = candidates.spelling
            if label in self._lexicon.capitalized and spelling not in self._lexicon.words:
                spelling = plain(candidates.form).replace(" ", "_")  # A name is not respelt.
            lemma = self._lexicon.lemma(spelling, label, candidates.word.lemmas)
            clitics = self._lexicon.clitics(candidates.spelling, tag)
            token = candidates.tokens[at] = Token(
                candidates.form, lemma, tag, morphology, clitics=clitics
            )
        return token

    def _with_alternative(self, token: Token, rival: Token) -> Token:
        reading = Reading(rival.lemma, rival.tag)
        present = (Reading(token.lemma, token.tag), *token.alternatives)
        if reading in present or len(present) > self._alternatives:
            return token
        return replace(token, alternatives=(*token.alternatives, reading))


def _selected(sentence: list[_Candidates]) -> list[_Candidates]:
    """Narrow each word's candidates by the first of its rules that holds.

    A neighbour's tag is not chosen yet, so the rules see its likeliest.
    """
    for at in compress(count(), map(_NARROWED, sentence)):
        previous, following = (
            neighbours((other.form, other.word.labels[0]) for other in side)
            for side in (sentence[max(at - 1, 0) : at], sentence[at + 1 : at + 1 + REACH])
        )
        holding = (x for rule, x in sentence[at].narrowed if rule.holds(previous, following))
        sentence[at] = next(holding, sentence[at])
    return sentence


def _is_heading(tokens: Sequence[Token]) -> bool:
    """Whether a sentence of some length is all in capitals."""
    if len(tokens) < _SHORTEST_HEADING or tokens[1].form.islower():
        return False
    cased = [token.form for token in tokens if token.form.lower() != token.form.upper()]
    return len(cased) >= _SHORTEST_HEADING and all(map(str.isupper, cased))


def _looked_up(tokens: Sequence[Token], dictionary: Dictionary) -> Iterator[Token]:
    """Give untagged words their readings. Past the first word, a capital may mark a name."""
    begun = False
    for token in tokens:
        readings = dictionary.get(token.form, ())
        if not begun and not token.form.islower():
            readings += dictionary.get(token.form.lower(), ())
        begun = begun or token.form[:1].isalnum()
        if readings and not token.tag:
            token = replace(
                token, lemma=readings[0].lemma, tag=readings[0].tag, alternatives=readings[1:]
            )
        yield token
