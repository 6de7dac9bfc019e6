"""One grammar, loaded in a Prolog module of its own and fed through one tagset interface."""

import re
import weakref
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from msgspec.structs import replace

from pysupp.core.declarations import Declarations
from pysupp.core.errors import GrammarError, InputError
from pysupp.engine import prolog
from pysupp.engine.conversation import Conversation
from pysupp.engine.questions import Parsing, Question
from pysupp.engine.word_table import Lemmatizer, WordTable
from pysupp.model.document import Sentence
from pysupp.tagsets import Tagset
from sug.program import Procedure, Program
from sug.starts import start_term
from sug.text import quote

BUDGET = 2_000
"""The inferences that a sentence may take for each word."""

MAX_REMEMBERED = 60_000
"""The tables of words and kinds start afresh at this size, which keeps memory bounded."""

_PARSES_IN_FIRST_PAGE = 4
_OPT_OUT = "If you trust this grammar, run it with --no-sandbox."
_REFUSALS = {
    "builtin": ("{} is built into Prolog", "Give the procedure another name."),
    "undefined": ("the procedure {} is not defined", "Write a Prolog clause for it."),
    "unsafe": ("the sandbox does not allow {}", _OPT_OUT),
    "unknown": ("the sandbox cannot tell what this goal will call", _OPT_OUT),
}
_LAYOUT = re.compile(r"\n(?:%.*| *)")  # Quoted text never holds a line break.
_modules = count()


class Engine:
    """A loaded grammar that parses tagged sentences. Any thread may call it."""

    def __init__(
        self,
        program: Program,
        tagset: Tagset,
        sandbox: bool = True,
        guess_lemma: Lemmatizer | None = None,
    ) -> None:
        self._program, self._tagset, self._guess_lemma = program, tagset, guess_lemma
        self._declarations = Declarations.of(program)
        self._module = f"sug_grammar_{next(_modules)}"
        self._conversation = self._new_conversation()
        prolog.run(lambda: self._load(sandbox))

    def _load(self, sandbox: bool) -> None:
        code = _LAYOUT.sub(" ", f"\n{self._program.prolog}")
        prolog.ask(f"""load({self._module},{str(sandbox).lower()},{quote(code, '"')})""")
        weakref.finalize(self, prolog.ask_later, f"unload({self._module})").atexit = False
        if self._program.procedures:
            _vet(self._module, self._program.procedures, sandbox)

    def _new_conversation(self) -> Conversation:
        words = WordTable(self._program, self._tagset, self._guess_lemma)
        return Conversation(self._module, self._program, words)

    def parse(self, sentences: Sequence[Sentence], start: str, budget: int) -> list[Sentence]:
        """Each sentence with its first parse, which is partial if no complete one exists."""
        return self.begin(sentences, start, budget).sentences()

    def begin(self, sentences: Sequence[Sentence], start: str, budget: int) -> Parsing:
        """Start to parse in Prolog's thread, and return at once."""
        return Parsing(self._question("parse", start, sentences, budget))

    def recognize(self, sentences: Sequence[Sentence], start: str, budget: int) -> list[Sentence]:
        """Each sentence with its first complete parse, or else with no ``root``."""
        question = self._question("recognize", start, sentences, budget)
        return [
            question.parsed(sentence, codes)
            if _has_tree(codes)
            else replace(
                sentence, root=None, spans=(), links=(), over_budget=bool(codes), parsed_as=None
            )
            for sentence, codes in zip(sentences, question.answer(), strict=True)
        ]

    def parses(
        self, sentence: Sentence, start: str, budget: int, span: tuple[int, int] | None = None
    ) -> Iterator[Sentence]:
        """Every complete parse, or every match of a ``span`` with the other words loose.

        They are fetched in growing pages, so no query is left open.
        """
        words = f"{span[0]}-{span[1]}" if span else "whole"
        done, size = 0, _PARSES_IN_FIRST_PAGE
        while True:
            question = self._question("parses", start, [sentence], budget, words, done, size)
            page = question.answer()
            for codes in page:
                if not _has_tree(codes):
                    cause = "the search for a further parse ran over the inference budget"
                    raise InputError(sentence.file, sentence.line, cause, "Raise --budget.")
                yield question.parsed(sentence, codes)
            if len(page) < size:
                return
            done, size = done + size, size * 2

    def unknown_tags(self, sentences: Sequence[Sentence]) -> set[str]:
        """The tags that the tagset interface does not know, in sentences that were just sent."""
        unknown = self._conversation.words.unknown_tags
        if not unknown:
            return set()
        return {token.tag for s in sentences for token in s.tokens if token.tag in unknown}

    def _question(
        self, request: str, start: str, sentences: Sequence[Sentence], budget: int, *more: object
    ) -> Question:
        def send(about: Sequence[Sentence]) -> tuple[Conversation, prolog.Pending[Any]]:
            with prolog.queueing():
                if self._conversation.is_broken or len(self._conversation) > MAX_REMEMBERED:
                    self._conversation = self._new_conversation()
                pending = self._conversation.send(request, start, about, budget, *more)
                return self._conversation, pending

        name = start_term(start, self._program).name
        return Question(send, sentences, self._declarations, name, any(self._program.arities[name]))


def _has_tree(codes: list[int]) -> bool:
    """Whether an answer has more than its first number, which says if the budget ran out."""
    return len(codes) > 1


def _vet(module: str, procedures: tuple[Procedure, ...], sandbox: bool) -> None:
    """Raise ``GrammarError`` for each procedure of a loaded grammar that may not run."""
    pairs = ",".join(f"({p.head or '[]'})-({p.goal})" for p in procedures)
    messages = []
    for position, reason, culprit in prolog.ask(f"vet({module},{str(sandbox).lower()},[{pairs}])"):
        procedure, (cause, remedy) = procedures[position], _REFUSALS[prolog.text(reason)]
        cause = cause.format(prolog.text(culprit))
        messages.append(f"{procedure.place}: error: {cause}\n{procedure.excerpt}\n  {remedy}")
    if messages:
        raise GrammarError("\n".join(messages))
