"""The spaCy component ``pysupp``, which fills ``doc.spans`` from spaCy's own tags."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any, Self

import msgspec

from pysupp import language as languages
from pysupp import tagsets
from pysupp.api.loading import load
from pysupp.api.parser import Parser
from pysupp.core.errors import InputError, SuppError
from pysupp.core.extras import needs
from pysupp.core.records import Token
from pysupp.model.document import Sentence
from pysupp.model.facts.extraction import facts_of
from pysupp.parsing.compilation import compile_grammar
from pysupp.parsing.grammar_files import Named, locate_grammar, read_grammar, stated_language
from pysupp.storage import resources
from pysupp.storage.files import StrPath, atomic_write
from pysupp.tagsets import TagsetFile

with needs("spacy"):
    from spacy import tokens as spacy
    from spacy.language import Language
    from spacy.util import minibatch

__all__ = ["Component"]

FORMAT = 1
MANIFEST = "pysupp.json"
SOURCE = "<spaCy>"


class _Choice(msgspec.Struct, frozen=True):
    """A grammar and a tagset interface, each a shipped name or a path."""

    grammar: str
    tagset: str | None
    format: int = FORMAT


@dataclass
class Component:
    """The pipeline component that ``nlp.add_pipe("pysupp")`` returns.

    Called on a tagged ``Doc``, it fills ``doc.spans["chunks"]`` and ``doc.spans["phrases"]``. With
    the setting ``facts_key``, it resolves the text and fills that group with its facts' verbs.
    """

    _choice: _Choice
    _chunks_key: str
    _phrases_key: str
    _facts_key: str | None = None

    def __call__(self, doc: spacy.Doc) -> spacy.Doc:
        return next(self.pipe([doc]))

    def pipe(self, docs: Iterable[spacy.Doc], *, batch_size: int = 128) -> Iterator[spacy.Doc]:
        """Parse many documents, which is faster than calling the component on each.

        Args:
            docs: Documents that spaCy has tagged.
            batch_size: How many documents to parse at once.

        Yields:
            Each document, with its chunks and phrases in ``doc.spans``.

        Example:
            >>> import spacy
            >>> nlp = spacy.blank("es")
            >>> doc = spacy.tokens.Doc(nlp.vocab, words=["la", "luna"], pos=["DET", "NOUN"])
            >>> [list(doc.spans["chunks"]) for doc in nlp.add_pipe("pysupp").pipe([doc])]
            [[la luna]]
        """
        parser, tagset = self._loaded
        for batch in minibatch(docs, batch_size):
            words = [list(_words_by_sentence(doc)) for doc in batch]
            sentences = (_sentence(w, n, tagset) for doc in words for n, w in enumerate(doc))
            parsed = iter(list(parser.stream(sentences)))
            for doc, own in zip(batch, words, strict=True):
                document = list(islice(parsed, len(own)))
                self._annotate(doc, zip(document, own, strict=True))
                if self._facts_key:
                    _add_facts(doc, self._facts_key, document, own)
                yield doc

    def _annotate(
        self, doc: spacy.Doc, sentences: Iterable[tuple[Sentence, list[spacy.Token]]]
    ) -> None:
        chunks, phrases, heads, features = [], [], [], []
        for sentence, words in sentences:
            chunks += [_span(words[c.start : c.end], c.label) for c in sentence.spans]
            for node in islice(sentence.tree.node.walk(), 1, None):
                if node.children and node.start < node.end:
                    phrases.append(_span(words[node.start : node.end], node.category))
                    heads.append(None if node.head is None else words[node.head].i)
                    features.append(dict(node.features))
        doc.spans[self._chunks_key] = chunks
        doc.spans[self._phrases_key] = phrases
        doc.spans[self._phrases_key].attrs.update(heads=heads, features=features)

    @cached_property
    def _loaded(self) -> tuple[Parser, TagsetFile]:
        """The parser and its tagset. They load late, as ``from_disk`` may change the grammar."""
        grammar, named = self._choice.grammar, self._choice.tagset
        tagset = tagsets.load(named) if named else compile_grammar(grammar).written_for.tagset
        if not named and tagset.language == "es":  # spaCy's Spanish pipelines give UD tags alone.
            tagset = tagsets.load("ud")
        return load(grammar, tagset=tagset, resolve=self._facts_key is not None), tagset

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_loaded": self._loaded}

    def to_disk(self, path: StrPath, *, exclude: Iterable[str] = ()) -> None:
        """Save the component with the user's own grammar files, so that it works anywhere.

        Args:
            path: The folder to write.
            exclude: Ignored. spaCy passes it to every component.

        Example:
            >>> import os, spacy
            >>> spacy.blank("es").add_pipe("pysupp").to_disk("component")
            >>> os.listdir("component")
            ['pysupp.json']
        """
        choice = self._choice
        files = set(_own_files(choice))
        above = Path(os.path.commonpath([file.parent for file in files])) if files else Path()
        places = {file: Path("files") / file.relative_to(above) for file in files}
        for file, place in places.items():
            _store(Path(path) / place, file.read_bytes())

        def saved(name: str, suffix: str) -> str:
            own = _own_file(name, suffix)
            return places[own].as_posix() if own else name

        tagset = choice.tagset and saved(choice.tagset, ".toml")
        manifest = msgspec.json.encode(_Choice(saved(choice.grammar, ".sug"), tagset))
        _store(Path(path) / MANIFEST, manifest)

    def from_disk(self, path: StrPath, *, exclude: Iterable[str] = ()) -> Self:
        """Take the grammar and the tagset of a saved component.

        Args:
            path: The folder that ``to_disk`` wrote.
            exclude: Ignored. spaCy passes it to every component.

        Returns:
            This component.

        Example:
            >>> import spacy
            >>> spacy.blank("en").add_pipe("pysupp").to_disk("english")
            >>> component = spacy.blank("es").add_pipe("pysupp")
            >>> component.from_disk("english") is component
            True
        """
        folder = Path(path).resolve()
        saved = _read_manifest(folder / MANIFEST)

        def found(name: str) -> str:
            return str(folder / name) if "/" in name else name

        self._choice = _Choice(found(saved.grammar), saved.tagset and found(saved.tagset))
        vars(self).pop("_loaded", None)
        return self


@Language.factory(
    "pysupp",
    default_config={
        "grammar": None,
        "tagset": None,
        "chunks_key": "chunks",
        "phrases_key": "phrases",
        "facts_key": None,
    },
    assigns=["doc.spans"],
)
def make_component(
    nlp: Language,
    name: str,
    grammar: str | None,
    tagset: str | None,
    chunks_key: str,
    phrases_key: str,
    facts_key: str | None = None,
) -> Component:
    if grammar is None and nlp.lang not in languages.shipped():
        remedy = 'Name your own: nlp.add_pipe("pysupp", config={"grammar": "my.sug"}).'
        raise SuppError(f"no grammar ships for the language '{nlp.lang}'\n  {remedy}")
    return Component(_Choice(grammar or str(nlp.lang), tagset), chunks_key, phrases_key, facts_key)


def _add_facts(
    doc: spacy.Doc, key: str, sentences: list[Sentence], words: list[list[spacy.Token]]
) -> None:
    """A span for each fact's verb, labelled with its lemma, and the facts as plain data."""
    facts, verbs = list(facts_of(sentences)), []
    for fact in facts:
        (start, end), own = fact.predicate.tokens, words[fact.sentence]
        at = own[start - 1].i + 1 if start else own[0].i  # A repeated verb has no words.
        lemma = fact.predicate.lemma
        verbs.append(
            _span(own[start:end], lemma) if start < end else spacy.Span(doc, at, at, lemma)
        )
    doc.spans[key] = verbs
    doc.spans[key].attrs["facts"] = msgspec.to_builtins(facts)


def _words_by_sentence(doc: spacy.Doc) -> Iterator[list[spacy.Token]]:
    """Each sentence's tokens, without those of spare white space, which would break phrases."""
    for sentence in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
        if words := [token for token in sentence if not token.is_space]:
            yield words


def _sentence(words: list[spacy.Token], number: int, tagset: TagsetFile) -> Sentence:
    tokens = tuple(_token(word, tagset) for word in words)
    if tagset.categories and not any(token.tag for token in tokens):
        remedy = "Add the pysupp component after a tagger or a morphologizer."
        raise SuppError(f"spaCy has given these words no tags\n  {remedy}")
    offsets = tuple((word.idx, word.idx + len(word)) for word in words)
    return Sentence(tokens, SOURCE, number, file=SOURCE, line=number + 1, offsets=offsets)


def _token(word: spacy.Token, tagset: TagsetFile) -> Token:
    """The word with its fine tag, or with its universal one if the interface knows only that."""
    # The lemma of "verlo" is "ver él", and rules ask for the verb's.
    lemma = word.lemma_ if " " in word.text else word.lemma_.partition(" ")[0]
    tags = [tag for tag in (word.tag_, word.pos_) if tag] or [""]
    readings = [Token(word.text, lemma or None, tag, str(word.morph)) for tag in tags]
    return next(filter(tagset.entries, readings), readings[0])


def _span(words: list[spacy.Token], label: str) -> spacy.Span:
    return spacy.Span(words[0].doc, words[0].i, words[-1].i + 1, label)


def _own_files(choice: _Choice) -> Iterator[Path]:
    """The files that a grammar is made from, but for the shipped ones."""
    path = locate_grammar(choice.grammar)
    grammar = read_grammar(path, resources.read_text(path))
    files = [_own_file(source.file, ".sug") for source in grammar.sources]
    files += (_own_file(source.file, ".sug") for source in grammar.list_files)
    if named := grammar.tagset:
        files += _own_tagsets(named.text, Path(named.place.source.file))
    language = stated_language(path, Named.of(grammar.language))
    if language and language.folder and language not in languages.shipped().values():
        manifest = language.folder / languages.MANIFEST
        files += [manifest, *_own_tagsets(language.manifest.tagset, manifest)]
    if choice.tagset:
        files += _own_tagsets(choice.tagset)
    return filter(None, files)


def _own_tagsets(name: str, beside: Path | None = None) -> list[Path | None]:
    """A tagset's file and those that it extends."""
    return [_own_file(str(path), ".toml") for path in tagsets.load(name, beside).paths]


def _own_file(name: str, suffix: str, beside: Path | None = None) -> Path | None:
    """The absolute path of a grammar or a tagset, or None if it is a shipped one."""
    if suffix == ".toml" and name == tagsets.NONE:
        return None
    path = locate_grammar(name) if suffix == ".sug" else resources.locate(name, suffix, beside)
    if path in resources.shipped(suffix).values():
        return None
    return Path(os.path.normpath(path.absolute()))  # Includes know a link by its own name.


def _store(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with atomic_write(path) as stream:
        stream.write(data)


def _read_manifest(path: Path) -> _Choice:
    try:
        stored = msgspec.json.decode(resources.read_text(path), type=dict[str, Any])
        if (version := stored.get("format")) != FORMAT:
            cause = f"this component is in format {version}, and {FORMAT} is the newest known"
            raise InputError(str(path), None, cause, "Upgrade pysupp.")
        return msgspec.convert(stored, _Choice)
    except msgspec.DecodeError as error:
        cause, remedy = f"the file is damaged: {error}", "Save the pipeline again."
        raise InputError(str(path), None, cause, remedy) from None
