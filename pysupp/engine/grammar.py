"""One grammar, loaded in a Prolog module of its own and fed through one tagset interface."""

import re
import weakref
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count
from typing import Any

from msgspec.structs import replace

from pysupp.core.declarations import Declarations
from pysupp.core.errors import InputError
from pysupp.engine import prolog
from pysupp.engine.conversation import Conversation
from pysupp.engine.questions import Parsing, Question
from pysupp.engine.vetting import vet
from pysupp.engine.word_table import Lemmatizer, WordTable
from pysupp.model.document import Sentence
from pysupp.tagsets import Tagset
from sug.program import Program
from sug.text import quote

BUDGET = 2_000
"""The inferences that a sentence may take for each word."""

MAX_REMEMBERED = 60_000
"""The tables of words and kinds start afresh at this size, which keeps memory bounded."""

_LAYOUT = re.compile(r"\n(?:%.*| *)")  # Quoted text never holds a line break.
_modules = count()


class Engine:
    """Any thread may call it."""

    def __init__(
        self,
        program: Program,
        tagset: Tagset,
        sandbox: bool = True,
        guess_lemma: Lemmatizer | None = None,
    ) -> None:
        self._program, self._new_table = program, partial(WordTable, program, tagset, guess_lemma)
        self._declarations = Declarations.of(program)
        self._module = f"sug_grammar_{next(_modules)}"
        self._conversation = Conversation(self._module, program, self._new_table())
        prolog.run(lambda: self._load(sandbox))

    def _load(self, sandbox: bool) -> None:
        code = _LAYOUT.sub(" ", f"\n{self._program.prolog}")
        prolog.ask(f"""load({self._module},{quote(code, '"')})""")
        weakref.finalize(self, prolog.ask_later, f"unload({self._module})").atexit = False
        if self._program.procedures:
            vet(self._module, self._program.procedures, sandbox)

    def parse(self, sentences: Sequence[Sentence], start: str, budget: int) -> list[Sentence]:
        """Each sentence with its first parse, which is partial if no complete one exists."""
        return self.begin(sentences, start, budget).sentences()

    def begin(self, sentences: Sequence[Sentence], start: str, budget: int) -> Parsing:
        """As ``parse``, but the caller can do something else meanwhile."""
        return Parsing(self._question("parse", start, sentences, budget))

    def recognize(self, sentences: Sequence[Sentence], start: str, budget: int) -> list[Sentence]:
        """Each sentence with its first complete parse, or else with no ``root``."""
        question = self._question("recognize", start, sentences, budget)
        return [
            question.parsed(sentence, codes)
            if codes[1:]
            else replace(sentence, root=None, spans=(), links=(), over_budget=bool(codes))
            for sentence, codes in zip(sentences, question.answer(), strict=True)
        ]

    def parses(
        self, sentence: Sentence, start: str, budget: int, span: tuple[int, int] | None = None
    ) -> Iterator[Sentence]:
        """Every complete parse, or every match of a ``span`` with the other words loose.

        They are fetched in growing pages, so no query is left open.
        """
        done, size, words = 0, 4, f"{span[0]}-{span[1]}" if span else "whole"
        while True:
            question = self._question("parses", start, [sentence], budget, words, done, size)
            page = question.answer()
            for codes in page:
                if not codes[1:]:
                    cause = "the search for a further parse ran over the inference budget"
                    raise InputError(sentence.file, sentence.line, cause, "Raise --budget.")
                yield question.parsed(sentence, codes)
            if len(page) < size:
                return
            done, size = done + size, size * 2

    def unknown_tags(self, sentences: Sequence[Sentence]) -> set[str]:
        """The tags that the tagset interface does not know, of the last sentences sent."""
        unknown = self._conversation.words.unknown_tags
        return (
            {t.tag for s in sentences for t in s.tokens if t.tag in unknown} if unknown else set()
        )

    def _question(
        self, request: str, start: str, sentences: Sequence[Sentence], budget: int, *more: object
    ) -> Question:
        def send(about: Sequence[Sentence]) -> tuple[Conversation, prolog.Pending[Any]]:
            with prolog.queueing():
                if self._conversation.is_broken or len(self._conversation) > MAX_REMEMBERED:
                    self._conversation = Conversation(
                        self._module, self._program, self._new_table()
                    )
                return self._conversation, self._conversation.send(
                    request, start, about, budget, *more
                )

        return Question(send, sentences, self._declarations)
