"""Tagging a stream of sentences with a trained model."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from pysupp.core.records import Reading, Token
from pysupp.language import Language
from pysupp.language.orthography import plain
from pysupp.language.streams import in_language
from pysupp.model.batching import batches
from pysupp.model.document import Sentence
from pysupp.tagging.dictionary import Dictionary
from pysupp.tagging.labels import tag_and_morphology
from pysupp.tagging.method import Method, Word
from pysupp.tagging.styles import CAREFUL, style_of

_CACHED_WORDS = 1 << 16
_SHORTEST_HEADING = 3


class _Choice(Struct, frozen=True, gc=False):
    """A word type, and the token that each of its candidates gives once it has been chosen."""

    word: Word
    form: str
    spelling: str
    """The form as the lexicon would have it."""
    tokens: list[Token | None]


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
        """That of the model, if it is known."""
        self._method, self._dictionary, self._alternatives = method, dictionary or {}, alternatives
        self._lexicon = method.lexicon
        self._knows_styles = method.knows_styles
        self._edge = _Choice(method.edge, "", "", [Token("", None, "")])
        self._free = lru_cache(_CACHED_WORDS)(self._free_choice)
        self._limited = lru_cache(_CACHED_WORDS)(self._limited_choice)

    def __reduce__(self) -> tuple[object, ...]:
        return ModelTagger, (self._method, self._dictionary, self._alternatives, self.language)

    def tag(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        if self.language:
            sentences = in_language(sentences, self.language)
        for batch in batches(sentences):
            yield from self._tag_batch(batch)

    def _tag_batch(self, batch: Sequence[Sentence]) -> Iterator[Sentence]:
        row = [self._edge]
        for sentence in batch:
            row += self._choices(sentence.tokens)
            row.append(self._edge)
        lattice, nodes, edges = self._method.score([choice.word for choice in row])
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
            yield replace(sentence, tokens=tuple(tokens[start:end]))

    def _choices(self, tokens: Sequence[Token]) -> list[_Choice]:
        if self._dictionary:
            tokens = list(_looked_up(tokens, self._dictionary))
        free, limited = self._free, self._limited
        if self._knows_styles and (style := style_of([token.form for token in tokens])):
            return [limited(t, style) if t.tag else free(t.form, style) for t in tokens]
        if not self._knows_styles and _is_heading(tokens):
            return [limited(t) if t.tag else free(t.form, CAREFUL, True) for t in tokens]
        return [limited(t) if t.tag else free(t.form) for t in tokens]

    def _free_choice(self, form: str, style: int = CAREFUL, in_heading: bool = False) -> _Choice:
        spelling = self._spelling(form)
        if in_heading:  # Its capitals say nothing.
            cases = (spelling.lower(), spelling.title(), spelling)
            spelling = next((case for case in cases if case in self._lexicon.words), cases[0])
        word = self._method.describe(spelling, (), style)
        return _Choice(word, form, spelling, [None] * len(word.labels))

    def _limited_choice(self, token: Token, style: int = CAREFUL) -> _Choice:
        spelling = self._spelling(token.form)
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
        return _Choice(self._method.describe(spelling, labels, style), token.form, spelling, tokens)

    def _token(self, choice: _Choice, at: int) -> Token:
        token = choice.tokens[at]
        if token is None:
            label = choice.word.labels[at]
            tag, morphology = tag_and_morphology(label)
            lemma = self._lexicon.lemma(choice.spelling, label, choice.word.lemmas)
            clitics = self._lexicon.clitics(choice.spelling, tag)
            token = choice.tokens[at] = Token(choice.form, lemma, tag, morphology, clitics=clitics)
        return token

    def _with_alternative(self, token: Token, rival: Token) -> Token:
        reading = Reading(rival.lemma, rival.tag)
        present = (Reading(token.lemma, token.tag), *token.alternatives)
        if reading in present or len(present) > self._alternatives:
            return token
        return replace(token, alternatives=(*token.alternatives, reading))

    def _spelling(self, form: str) -> str:
        known = form in self._lexicon.words
        return form if known else plain(form).replace(" ", "_")


def _is_heading(tokens: Sequence[Token]) -> bool:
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
