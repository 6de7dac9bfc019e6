"""The shipped resolvers. Those that are chosen together share one pass over each sentence."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from pysupp.document import Sentence
from pysupp.resolution import extraposition, weights
from pysupp.resolution.anaphora import Anaphora
from pysupp.resolution.attachment import Attachment, is_attached
from pysupp.resolution.draft import Draft
from pysupp.resolution.ellipsis import Ellipses

_LINKS = {"subjects": ["zero"], "anaphora": ["pronoun", "reflexive", "possessive"]}


@dataclass(frozen=True)
class Spanish:
    """Attachment always runs, since the others need its clauses."""

    names: frozenset[str]
    learned: weights.Weights | None = None
    """Other weights than the shipped ones."""

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        learned = self.learned or weights.shipped()
        steps = self._steps(learned)
        for sentence in map(Attachment(learned), sentences):
            if steps and sentence.root and is_attached(sentence.root):
                draft = Draft(sentence, sentence.root)
                for step in steps:
                    step(draft)
                sentence = draft.finished()
            yield sentence

    def _steps(self, learned: weights.Weights) -> list[Callable[[Draft], None]]:
        steps: list[Callable[[Draft], None]] = []
        if "ellipsis" in self.names:
            steps.append(Ellipses(learned.lexicon))
        if kinds := [kind for name in self.names for kind in _LINKS.get(name, ())]:
            steps.append(Anaphora(learned, kinds))
        if "extraposition" in self.names:
            steps.append(extraposition.tie)
        return steps
