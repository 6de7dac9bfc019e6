"""One request to a grammar about some sentences, and what is made of the answer."""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec.structs import replace

from pysupp.core.declarations import Declarations
from pysupp.core.errors import InputError
from pysupp.core.records import Node
from pysupp.engine import decoding, json_trees, prolog
from pysupp.engine.conversation import Conversation
from pysupp.model.document import Sentence
from sug.text import quote

COMPLETE, OVER_BUDGET = 0, 1
"""The first number of a parse. Any other is for a partial one."""

Send = Callable[[Sequence[Sentence]], tuple[Conversation, prolog.Pending[Any]]]
"""A function that queues the request for some sentences, and says in which conversation."""


class Question:
    """A request about some sentences, which is sent at once."""

    def __init__(
        self,
        send: Send,
        sentences: Sequence[Sentence],
        declarations: Declarations,
        start: str,
        has_arguments: bool,
    ) -> None:
        self._start, self.has_arguments = start, has_arguments
        self.sentences, self.declarations, self._send = sentences, declarations, send
        self.conversation, self._pending = self._send(sentences)

    def answer(self) -> Any:
        """Wait for Prolog's answer. If a goal raises an error, find the sentence that caused it."""
        try:
            return self._awaited(self.sentences)
        except InputError:
            if len(self.sentences) > 1:
                for sentence in self.sentences:
                    self.conversation, self._pending = self._send([sentence])
                    self._awaited([sentence])
            raise

    def abandon(self) -> None:
        self._pending.abandon()

    def parsed(self, sentence: Sentence, codes: list[int]) -> Sentence:
        """The sentence with the tree and the chunks that its part of the answer encodes."""
        stream, conversation = iter(codes), self.conversation
        status = next(stream)
        root, spans = decoding.tree(stream, conversation.kinds, sentence.number)
        if conversation.has_alternatives:
            chosen = decoding.chosen_tokens(
                sentence.tokens, iter(codes[1:]), conversation.kinds, conversation.readings
            )
            sentence = replace(sentence, tokens=chosen)
        return replace(
            sentence,
            root=root,
            spans=spans,
            links=(),
            over_budget=status == OVER_BUDGET,
            parsed_as=self._term(root) if status == COMPLETE else None,
            declarations=self.declarations,
        )

    def _term(self, root: Node) -> str:
        """The start symbol as a complete parse has left it."""
        if not root.arguments:
            return quote(self._start)
        return f"{quote(root.category)}({','.join(root.arguments)})"

    def _awaited(self, sentences: Sequence[Sentence]) -> Any:
        """Wait for the pending request, and send it again whenever its conversation broke off."""
        try:
            while (answer := self._pending.result()) is None:
                self.conversation, self._pending = self._send(sentences)
        except prolog.PrologError as error:
            cause = f"a procedure call of the grammar raised an error: {error}"
            remedy = "Mend the goal in braces, or guard it against these words."
            raise InputError(sentences[0].file, sentences[0].line, cause, remedy) from None
        return answer


class Parsing:
    """The first parses of some sentences, which Prolog is still finding. Fetch them only once."""

    def __init__(self, question: Question) -> None:
        self._question, self.abandon = question, question.abandon

    def sentences(self) -> list[Sentence]:
        question = self._question
        return list(map(question.parsed, question.sentences, question.answer()))

    def as_json(self) -> list[tuple[Sentence, str | None]]:
        """Pair each sentence with its tree's JSON. Where that is None, it has a ``root``."""
        question = self._question
        return list(map(self._with_json, question.sentences, question.answer()))

    def _with_json(self, sentence: Sentence, codes: list[int]) -> tuple[Sentence, str | None]:
        question = self._question
        stream, conversation = iter(codes), question.conversation
        is_plain = next(stream) != OVER_BUDGET and not conversation.has_alternatives
        found = None
        is_short = len(sentence.tokens) < json_trees.MAX_WORDS
        if is_short and is_plain and not question.has_arguments:
            found = json_trees.tree(stream, conversation.templates, sentence.number)
        if found is None:
            return question.parsed(sentence, codes), None
        tree, spans = found
        fields = {
            "root": None,
            "spans": spans,
            "links": (),
            "over_budget": False,
            "parsed_as": None,
        }
        return replace(sentence, **fields, declarations=question.declarations), tree
