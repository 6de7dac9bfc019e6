"""Running a traced grammar, for the tools that say why it did what it did."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pysupp.engine import prolog
from pysupp.engine.grammar import Engine
from pysupp.engine.questions import Question
from pysupp.engine.word_table import Lemmatizer
from pysupp.model.document import Sentence
from pysupp.tagsets import Tagset
from sug.program import Program
from sug.syntax import Lookahead
from sug.tracing import Step

SLOWDOWN = 30
"""How many times the plain budget the hooks may need."""


@dataclass(frozen=True)
class RuleUse:
    """One application of a rule in a derivation, with its depth and its range of words."""

    depth: int
    step: Step
    start: int
    end: int


@dataclass(frozen=True)
class Derivation:
    """A parsed sentence, with the rules that built it, parents first."""

    sentence: Sentence
    uses: list[RuleUse]


@dataclass(frozen=True)
class Failure:
    """A constituent or a test that failed, with the values that clashed, if any."""

    step: Step
    rule_start: int
    position: int
    """The word at which it failed: the next one, or the last of a constituent that was tested."""
    head: int | None
    found: str
    wanted: str


class TracingEngine(Engine):
    """An engine for a grammar that was translated with a hook at each of ``steps``."""

    def __init__(
        self,
        program: Program,
        steps: list[Step],
        tagset: Tagset,
        sandbox: bool,
        guess_lemma: Lemmatizer | None,
    ) -> None:
        super().__init__(program, tagset, sandbox, guess_lemma)
        self._steps = steps

    def trace(
        self, sentences: Sequence[Sentence], start: str, budget: int
    ) -> tuple[list[Derivation], list[int]]:
        """Each sentence's first parse, and the count of each step over them all."""
        question = self._question("trace", start, sentences, budget * SLOWDOWN, len(self._steps))
        results, counts, _ = question.answer()
        pairs = zip(sentences, results, strict=True)
        return [self._derivation(question, *pair) for pair in pairs], counts

    def attempt(
        self, sentence: Sentence, symbol: str, position: int, budget: int
    ) -> tuple[list[Derivation], list[Failure]]:
        """The matches of ``symbol`` from one word on, the other words loose, and what failed."""
        arguments = (budget * SLOWDOWN, len(self._steps), position)
        question = self._question("attempt", symbol, [sentence], *arguments)
        results, _, failures = question.answer()
        matches = [self._derivation(question, sentence, result) for result in results]
        return matches, [self._failure(sentence, failure) for failure in failures]

    def _derivation(self, question: Question, sentence: Sentence, result: list[Any]) -> Derivation:
        codes, uses = result
        size = len(sentence.tokens)
        found = [
            RuleUse(depth, self._steps[number], min(start, size), min(end, size))
            for depth, number, start, end in uses
        ]
        return Derivation(question.parsed(sentence, codes), found)

    def _failure(self, sentence: Sentence, failure: list[Any]) -> Failure:
        number, start, after, reach, head, found, wanted = failure
        step, size = self._steps[number], len(sentence.tokens)
        if isinstance(step.element, Lookahead) and step.element.wanted:
            after = max(after, reach)
        position = min(after, size)
        if step.test or step.is_clash:  # These are found once the words have been taken.
            position -= 1
        return Failure(
            step,
            rule_start=min(start, size),
            position=position,
            head=None if head < 0 else head,
            found=prolog.text(found),
            wanted=prolog.text(wanted),
        )
