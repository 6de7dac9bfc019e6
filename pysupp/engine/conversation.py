"""The numbering that Python and Prolog share for one grammar: kinds of word, and kinds of node.

Python writes the next request and reads the last answer while Prolog works. So requests are
numbered. If one finds that an earlier one was lost, as after Ctrl-C, a new conversation begins.
"""

from collections.abc import Callable, Sequence
from typing import Any

import msgspec

from pysupp.engine import decoding, json_trees, prolog
from pysupp.engine.word_table import WordTable
from pysupp.model.document import Sentence
from sug.program import Program
from sug.starts import start_term
from sug.terms import write

SHORTEST_BUDGETED = 200
"""A shorter sentence gets the budget of one with this many words."""
_CHARACTERS_IN_A_KIND = 100


class Conversation:
    """A series of requests, in which each side describes a kind of word or of node only once.

    ``kinds``, ``templates`` and ``readings`` are indexed by the number of a kind of node.
    """

    def __init__(self, module: str, program: Program, words: WordTable) -> None:
        self.words, self.is_broken = words, False
        self.kinds: list[decoding.Kind] = []
        self.templates: list[json_trees.Template] = []
        self.readings: list[int] = []
        self.has_alternatives = False
        self._module, self._program = module, program
        self._sent = self._answered = self._characters = 0

    def __len__(self) -> int:
        return len(self.words) + len(self.kinds) + self._characters // _CHARACTERS_IN_A_KIND

    def send(
        self, request: str, start: str, sentences: Sequence[Sentence], budget: int, *more: object
    ) -> "prolog.Pending[Any]":
        """Queue a request. Its result is None if the conversation has broken off.

        The caller must hold ``prolog.queueing()``.
        """
        symbol = write(start_term(start, self._program))
        number, self._sent = self._sent, self._sent + 1
        numbers = self.words.numbers
        words = [
            [budget * max(len(s.tokens), SHORTEST_BUDGETED), *numbers(s.tokens)] for s in sentences
        ]
        definitions = f"[{','.join(self.words.definitions)}]"
        self.words.definitions = []
        arguments = [self._module, symbol, definitions, msgspec.json.encode(words).decode()]
        arguments += map(str, more)
        return prolog.submit(self._job(number, f"{request}({','.join(arguments)})"))

    def _job(self, number: int, request: str) -> Callable[[], Any]:
        def job() -> Any:
            if number != self._answered:
                self.is_broken = True
                return None
            if number == 0:
                prolog.ask(f"reset({self._module})")
            descriptions, answers = prolog.ask(request)
            self._learn(descriptions)
            self._answered += 1
            return answers

        return job

    def _learn(self, descriptions: list[Any]) -> None:
        kinds = [decoding.kind(each, self._program, self.words.unseen) for each in descriptions]
        readings = [decoding.reading(each, self.words.unseen) for each in descriptions]
        self.kinds += kinds
        self._characters += sum(len(argument) for kind in kinds for argument in kind[3])
        self.templates += map(json_trees.template, kinds)
        self.readings += readings
        self.has_alternatives = self.has_alternatives or any(readings)
