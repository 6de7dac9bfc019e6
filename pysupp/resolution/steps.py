"""The steps that fill in a sentence's record, in their order, and the draft that is made from it.

slot structure -> attachment -> quotations -> arguments -> ellipsis -> tree -> reference
"""

from collections.abc import Iterable, Iterator
from typing import Any, Protocol

from msgspec.structs import replace

from pysupp.core.records import Node
from pysupp.model.document import Sentence
from pysupp.resolution import arguments
from pysupp.resolution.anaphora.judge import Judge
from pysupp.resolution.arguments.list_items import Lists
from pysupp.resolution.arguments.model import ArgumentModel
from pysupp.resolution.attachment import mend
from pysupp.resolution.attachment.tags import part_tags_from_turns
from pysupp.resolution.drafting.draft import Draft, History
from pysupp.resolution.ellipsis import nouns, verbs
from pysupp.resolution.record.lexicon import LearnedWords
from pysupp.resolution.record.record import Record
from pysupp.resolution.speech.narration import Narration
from pysupp.resolution.speech.quotations import Quotations
from pysupp.resolution.trees.builder import built
from pysupp.resolution.trees.view import View


class Model(Protocol):
    """All that the steps ask of what was learned: the default weights, or the encoder's layers."""

    @property
    def words(self) -> LearnedWords: ...
    @property
    def arguments(self) -> ArgumentModel: ...
    @property
    def judge(self) -> Judge: ...

    def read(self, sentences: Iterable[Sentence]) -> Iterator[tuple[Sentence, Any]]:
        """Each sentence of a document, with the ``context`` for its record."""

    def attach(self, record: Record) -> None:
        """Give each unit its governor, or none if it stands at the top of the sentence."""


class Steps:
    """Takes the sentences of one document in turn, from their arcs to their drafts."""

    def __init__(self, model: ArgumentModel, fills_ellipsis: bool, history: History) -> None:
        self._history = history
        self._model, self._fills_ellipsis = model, fills_ellipsis
        self._lists, self._quotations, self._narration = Lists(), Quotations(), Narration()
        self._earlier: Record | None = None

    def draft(self, record: Record, root: Node, view: View | None = None) -> Draft:
        """Finish a record whose units are attached. ``root`` is the tree that it was made from.

        A tree that is resolved already is kept, with whatever other resolvers have done to it.
        """
        mend(record)
        items = self._lists.items(record)
        self._quotations.mark(record, is_list_item=bool(items))
        part_tags_from_turns(record)
        self._narration.read(record)
        arguments.label(record, self._model)
        fragments = verbs.find(record, self._earlier) if self._fills_ellipsis else []
        arguments.complete(record, items)
        record.repeated += [verbs.repeated(record, fragment) for fragment in fragments]
        earlier, self._earlier = self._earlier, record
        sentence = record.sentence
        if fragments or not root.is_resolved or sentence.predicates is None:
            sentence = replace(sentence, predicates=arguments.predicates(record))
        root = root if root.is_resolved else built(root, record)
        restore = view.restored if view else None
        draft = Draft(sentence, root, record.words, record.context, self._history, restore)
        if self._fills_ellipsis:
            nouns.fill(draft, record, earlier)
            for fragment in fragments:
                verbs.fill(draft, fragment)
        return draft.surveyed_anew()
