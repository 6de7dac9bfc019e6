"""The shipped resolvers. Those that are chosen together share one pass over each sentence."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from pysupp.core.errors import SuppWarning
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.resolution import encoder, weights
from pysupp.resolution.anaphora import extraposition
from pysupp.resolution.anaphora.resolver import Anaphora
from pysupp.resolution.drafting.draft import Draft, History
from pysupp.resolution.record.lexicon import ResolutionLexicon
from pysupp.resolution.record.record import Record
from pysupp.resolution.running.analysis import is_whole_sentence, obstacle
from pysupp.resolution.running.options import Options
from pysupp.resolution.steps import Model, Steps
from pysupp.resolution.trees.view import View

_LINKS = {"subjects": ["zero"], "anaphora": ["pronoun", "reflexive", "possessive", "description"]}


@dataclass(frozen=True)
class Shipped:
    """The shipped resolvers of some ``names``. Attachment and arguments run for them all."""

    names: frozenset[str]
    language: Language
    options: Options
    learned: weights.Weights | None = None
    """Other weights than the language's own."""
    layers: Path | None = None
    """The model for the encoder, if that is used."""

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        model = self.model()
        words = ResolutionLexicon(self.language, model.words)
        steps = Steps(model.arguments, "ellipsis" in self.names, History())
        linkers, has_warned = self._linkers(model), False
        for sentence, context in model.read(sentences):
            view = View(sentence, self.language)
            if found := obstacle(sentence, view, self.language):
                if not has_warned:
                    message = f"{sentence.file}:{sentence.line}: warning: not resolved: {found}"
                    warnings.warn(message, SuppWarning, stacklevel=2)
                has_warned = True
            elif is_whole_sentence(sentence):
                record = Record(sentence, view.root, words, context)
                model.attach(record)
                draft = steps.draft(record, view.root, view)
                for link in linkers:
                    link(draft, record)
                sentence = draft.finished()
            yield sentence

    def model(self) -> Model:
        """The weights, or the encoder with its layers. Each is loaded once in a process."""
        if self.layers is None:
            return self.learned or weights.of_language(self.language)
        encoder.check_installed()
        from pysupp.resolution.encoder import layers

        return layers.load(self.layers, self.options.encoder or encoder.DEFAULT, self.language)

    def _linkers(self, model: Model) -> list[Callable[[Draft, Record], None]]:
        linkers: list[Callable[[Draft, Record], None]] = []
        if kinds := [kind for name in self.names for kind in _LINKS.get(name, ())]:
            linkers.append(
                Anaphora(model.judge, self.language.usage, kinds, self.options.confidence)
            )
        if "extraposition" in self.names:
            linkers.append(extraposition.tie)
        return linkers
