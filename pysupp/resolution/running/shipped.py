"""The shipped resolvers. Those that are chosen together share one pass over each sentence."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from msgspec.structs import replace

from pysupp.core.errors import SuppWarning
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.resolution import ellipsis, encoder, weights
from pysupp.resolution.analysis.draft import Draft, History
from pysupp.resolution.analysis.view import View
from pysupp.resolution.analysis.words import LearnedWords, Words
from pysupp.resolution.anaphora import Anaphora, extraposition
from pysupp.resolution.anaphora.judge import Judge, WeightedJudge
from pysupp.resolution.attachment import attached
from pysupp.resolution.attachment.units import Attach
from pysupp.resolution.running.drafting import is_whole_sentence, obstacle
from pysupp.resolution.running.options import Options

if TYPE_CHECKING:
    from pysupp.resolution.encoder.layers import Meaning

_LINKS = {"subjects": ["zero"], "anaphora": ["pronoun", "reflexive", "possessive", "description"]}


@dataclass(frozen=True)
class Shipped:
    """Attachment always runs, since the others need its clauses."""

    names: frozenset[str]
    language: Language
    options: Options
    learned: weights.Weights | None = None
    """Other weights than the language's own."""
    layers: Path | None = None
    """The model for the encoder, if that is used."""

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        learned, judge, stream = self._means(sentences)
        words, has_warned = Words(self.language, learned), False
        steps, history = self._steps(judge), History()
        for sentence, attach, context in stream:
            view = View(sentence, self.language)
            if found := obstacle(sentence, view, self.language):
                if not has_warned:
                    message = f"{sentence.file}:{sentence.line}: warning: not resolved: {found}"
                    warnings.warn(message, SuppWarning, stacklevel=2)
                has_warned = True
            elif is_whole_sentence(sentence):
                root = attached(view.root, sentence, words, attach)
                if steps:
                    draft = Draft(sentence, root, words, context, history, view.restored)
                    for step in steps:
                        step(draft)
                        draft = draft.surveyed_anew()
                    sentence = draft.finished()
                else:
                    sentence = replace(sentence, root=view.restored(root))
            yield sentence

    def meaning(self) -> "Meaning | None":
        """The encoder with its layers, if it is used. They are loaded once in a process."""
        if self.layers is None:
            return None
        encoder.check_installed()
        from pysupp.resolution.encoder import layers

        return layers.load(self.layers, self.options.encoder or encoder.DEFAULT)

    def _means(
        self, sentences: Iterable[Sentence]
    ) -> tuple[LearnedWords, Judge, Iterator[tuple[Sentence, Attach, Any]]]:
        """The words and the judge, and each sentence with what attaches it and with its context."""
        if meaning := self.meaning():
            return meaning.words, meaning.judge, meaning.read(sentences)
        learned = self.learned or weights.of_language(self.language)
        stream = ((sentence, learned.moves.parse, None) for sentence in sentences)
        return learned.words, WeightedJudge(learned), stream

    def _steps(self, judge: Judge) -> list[Callable[[Draft], None]]:
        steps: list[Callable[[Draft], None]] = []
        if "ellipsis" in self.names:
            steps.append(ellipsis.fill)
        if kinds := [kind for name in self.names for kind in _LINKS.get(name, ())]:
            steps.append(Anaphora(judge, self.language.usage, kinds, self.options.confidence))
        if "extraposition" in self.names:
            steps.append(extraposition.tie)
        return steps
