"""A search with all that goes before it: sentences are parsed unless they come with their trees."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from itertools import groupby
from typing import Any

from pysupp import language as languages
from pysupp import tagsets
from pysupp.core.errors import GrammarError
from pysupp.core.records import Token
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.parsing import language_tagger
from pysupp.parsing.compilation import compile_grammar
from pysupp.parsing.pipeline import Pipeline
from pysupp.parsing.report import RunWarnings
from pysupp.search import checks, output, reasons
from pysupp.search.automaton import Automaton
from pysupp.search.matches import Hit, hits
from pysupp.search.mentions import Mentions
from pysupp.search.slots import SearchedSentence, WordLookup
from pysupp.tagsets import Entry, Tagset
from sug import patterns
from sug.patterns import Part
from sug.problems import FaultyGrammar
from sug.program import USUAL_CHUNKS

_REMEMBERED_WORDS = 50_000


class Search:
    """A pattern, with the pipeline that parses the sentences to be searched."""

    def __init__(self, pipeline: Pipeline, text: str) -> None:
        try:
            self._pattern = patterns.read(text)
        except FaultyGrammar as fault:
            raise GrammarError(str(fault)) from None
        self._pipeline, self._text = pipeline, text
        front_end, stage = pipeline.front_end, pipeline.front_end.grammar
        # With no grammar, a chunker's phrases have the names that the language's own gives them.
        compiled = stage.compiled if stage else compile_grammar(front_end.language.grammar)
        self._tagset = stage.tagset if stage else front_end.tagset or compiled.written_for.tagset
        self._declarations, program = compiled.declarations, compiled.program
        labels = [*USUAL_CHUNKS, *program.chunks.values()] if front_end.chunker else []
        others = [*labels, *map(str.lower, labels)]
        self._names = checks.KnownNames.of(program, self._tagset, others)
        self._program, self._has_unresolved = program, False
        self.labels = patterns.labels(self._pattern)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._pipeline, self._text)

    def checked(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Pass on the input of a search. The trees in it show which names the pattern may use."""
        checks.check_form(self._pattern, self._names)
        passed = self._with_names_checked(sentences)
        if self._pipeline.resolver:
            return passed
        return checks.warn_if_unresolved(self._pattern, self._names, passed)

    def hits(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[tuple[SearchedSentence, list[Hit]]]:
        """Each sentence with its matches. Those that need it are parsed and resolved."""

        def trees() -> Iterator[Sentence]:
            for keeps_tree, run in groupby(sentences, self.keeps_tree):
                if keeps_tree:
                    yield from run
                else:
                    yield from self._pipeline.parsed(run, report, opening)

        lookups, mentions = cache(self._word_lookup), Mentions()
        for sentence in self._pipeline.resolved(trees()):
            if sentence.number == 0:
                mentions = Mentions()
            searched = SearchedSentence(sentence, lookups(sentence.language), mentions)
            mentions.add(sentence, searched.lookup.lemma)
            yield searched, hits(self._automaton, self.labels, searched)

    def witness(self) -> reasons.Witness:
        """Something to show each sentence to, so that ``reason`` can say why none matched."""
        return reasons.Witness(self._pattern, self._compiled)

    def reason(self, absences: Iterable[reasons.Absences]) -> str | None:
        """Why nothing matched. That the text is not resolved has been said already."""
        if self._has_unresolved and checks.needs_resolvers(self._pattern, self._names):
            return None
        return reasons.reason(self._pattern, self._names.words, absences)

    def keeps_tree(self, sentence: Sentence) -> bool:
        """Whether a sentence is searched as it came, without being parsed again.

        A saved parse is. A treebank's tree is only if the pattern has names that the grammar lacks.
        """
        root = sentence.root
        if root is None:
            return False
        is_saved_parse = bool(root.marker or sentence.spans or sentence.language)
        return is_saved_parse or self._has_unknown_names

    @cached_property
    def _has_unknown_names(self) -> bool:
        return bool(self._names.unknown(self._pattern))

    @cached_property
    def _automaton(self) -> Automaton:
        return self._compiled(self._pattern)

    def _compiled(self, pattern: Part) -> Automaton:
        program, names = self._program, self._names
        crosses_clauses = not checks.is_about_clauses(pattern, names)
        return Automaton(pattern, names.words, program.agreement, program.lists, crosses_clauses)

    def _with_names_checked(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Check the names against the grammar, or against the trees if no sentence is parsed."""
        in_trees = checks.NamesInTrees(self._pattern, self._names)
        is_checked = has_trees = has_other_trees = False
        for sentence in sentences:
            self._has_unresolved |= sentence.predicates is None and not self._pipeline.resolver
            if self.keeps_tree(sentence):
                in_trees.note(sentence)
                has_trees = True
                is_own = sentence.declarations == self._declarations and not self._has_unknown_names
                has_other_trees = has_other_trees or not is_own
            elif not is_checked:
                checks.check_names(self._pattern, self._names)
                is_checked = True
            yield sentence
        if has_trees and not is_checked:
            in_trees.report(has_other_trees)
        elif not is_checked:
            checks.check_names(self._pattern, self._names)

    def _word_lookup(self, language_name: str) -> WordLookup:
        own = self._pipeline.front_end.language
        language = own if language_name in ("", own.name) else languages.named(language_name)
        is_other = language is not own and language.folder
        interfaces = (language.tagset if is_other else self._tagset, *tagsets.shipped())
        entries = lru_cache(_REMEMBERED_WORDS)(partial(_entries, interfaces))
        return WordLookup(entries, partial(_lemma, language))


@dataclass(frozen=True)
class WrittenSearch:
    """A search whose matches are written as bytes, as a task for worker processes."""

    search: Search
    style: output.Style
    needs_documents: bool

    def parts(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[bytes]:
        found = self.search.hits(sentences, report, opening)
        return output.records(found, self.style, self.search.witness())

    def is_worth_sending(self, sentence: Sentence) -> bool:
        """Whether it must be parsed. A ready tree costs more to send to a worker than to search."""
        return not self.search.keeps_tree(sentence)


def _entries(interfaces: Sequence[Tagset], token: Token) -> list[Entry]:
    """A token's entries in the first tagset interface that knows its tag."""
    return next(filter(None, (list(tagset.entries(token)) for tagset in interfaces)), [])


def _lemma(language: Language, token: Token) -> str:
    if token.lemma is None and token.tag and language.manifest.guess_lemmas:
        return language_tagger.guess_lemma(language, token) or token.form
    return token.lemma or token.form
