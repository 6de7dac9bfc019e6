"""One request to a grammar about some sentences, and what is made of the answer."""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec.structs import replace

from pysupp.core.declarations import Declarations
from pysupp.core.errors import InputError
from pysupp.engine import decoding, json_trees, prolog
from pysupp.engine.conversation import Conversation
from pysupp.model.document import Sentence

Send = Callable[[Sequence[Sentence]], tuple[Conversation, prolog.Pending[Any]]]


class Question:
    """A request about some sentences, which is sent at once."""

    def __init__(
        self, send: Send, sentences: Sequence[Sentence], declarations: Declarations
    ) -> None:
        self.sentences, self.declarations, self._ask = sentences, declarations, send
        self.conversation, self._pending = self._ask(sentences)

    def answer(self) -> Any:
        try:
            return self._awaited(self.sentences)
        except InputError:
            for sentence in self.sentences if self.sentences[1:] else ():  # To name the culprit.
                self.conversation, self._pending = self._ask([sentence])
                self._awaited([sentence])
            raise

    def abandon(self) -> None:
        self._pending.abandon()

    def parsed(self, sentence: Sentence, codes: list[int]) -> Sentence:
        stream, known = iter(codes), self.conversation
        over_budget = bool(next(stream))
        root, spans = decoding.tree(stream, known.kinds, sentence.number)
        if known.has_alternatives:
            chosen = decoding.chosen_tokens(
                sentence.tokens, iter(codes[1:]), known.kinds, known.readings
            )
            sentence = replace(sentence, tokens=chosen)
        return replace(
            sentence,
            root=root,
            spans=spans,
            links=(),
            over_budget=over_budget,
            declarations=self.declarations,
        )

    def _awaited(self, sentences: Sequence[Sentence]) -> Any:
        try:
            while (answer := self._pending.result()) is None:
                self.conversation, self._pending = self._ask(sentences)
        except prolog.PrologError as error:
            cause = f"a procedure call of the grammar raised an error: {error}"
            remedy = "Mend the goal in braces, or guard it against these words."
            raise InputError(sentences[0].file, sentences[0].line, cause, remedy) from None
        return answer


class Parsing:
    """The first parses of some sentences, while Prolog finds them. Ask for them once."""

    def __init__(self, question: Question) -> None:
        self._question, self.abandon = question, question.abandon

    def sentences(self) -> list[Sentence]:
        question = self._question
        return list(map(question.parsed, question.sentences, question.answer()))

    def as_json(self) -> list[tuple[Sentence, str | None]]:
        """Each with its tree as JSON in place of a ``root``, if that is the quicker."""
        question = self._question
        return list(map(self._with_json, question.sentences, question.answer()))

    def _with_json(self, sentence: Sentence, codes: list[int]) -> tuple[Sentence, str | None]:
        question = self._question
        stream, known = iter(codes), question.conversation
        is_usual = not (next(stream) or known.has_alternatives)
        is_short = len(sentence.tokens) < json_trees.LONGEST
        found = is_usual and is_short and json_trees.tree(stream, known.templates, sentence.number)
        if not found:
            return question.parsed(sentence, codes), None
        tree, spans = found
        fields = {"root": None, "spans": spans, "links": (), "over_budget": False}
        return replace(sentence, **fields, declarations=question.declarations), tree
