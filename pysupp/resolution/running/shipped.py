"""The shipped resolvers. Those that are chosen together share one pass over each sentence."""

import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from pysupp.core.errors import SuppWarning
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.resolution import encoder, weights
from pysupp.resolution.anaphora import extraposition
from pysupp.resolution.anaphora.entities import notes
from pysupp.resolution.anaphora.resolver import Anaphora
from pysupp.resolution.drafting.draft import History
from pysupp.resolution.record.lexicon import ResolutionLexicon
from pysupp.resolution.record.record import Record
from pysupp.resolution.running.analysis import is_whole_sentence, obstacle
from pysupp.resolution.running.options import Options
from pysupp.resolution.speech.persons import Unsettled
from pysupp.resolution.steps import Model, Steps
from pysupp.resolution.trees.view import View

HELD = 200
"""At most so many sentences wait to learn who speaks in them, or what the narrator is called."""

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
        kinds = [kind for name in self.names for kind in _LINKS.get(name, ())]
        options, has_warned = self.options, False
        anaphora = Anaphora(model.judge, words.usage, kinds, options.confidence, options.cast)
        held: deque[Unsettled | Sentence] = deque()
        for sentence, context in model.read(sentences):
            view = View(sentence, self.language)
            found = obstacle(sentence, view, self.language)
            if found and not has_warned:
                message = f"{sentence.file}:{sentence.line}: warning: not resolved: {found}"
                warnings.warn(message, SuppWarning, stacklevel=2)
                has_warned = True
            if found or not is_whole_sentence(sentence):
                held.append(sentence)
            else:
                record = Record(sentence, view.root, words, context)
                model.attach(record)
                draft = steps.draft(record, view.root, view)
                unsettled = anaphora.resolve(draft, record) if kinds else None
                if "extraposition" in self.names:
                    extraposition.tie(draft, record)
                draft.enter_history()
                held.append(unsettled or draft.finished())
            while held and (len(held) > HELD or _is_ready(held[0])):
                yield self._finished(held.popleft())
        anaphora.conversation.settle()
        yield from map(self._finished, held)

    def _finished(self, held: Unsettled | Sentence) -> Sentence:
        if isinstance(held, Sentence):
            return held
        has_speech = "anaphora" in self.names
        held.complete(self.options.confidence, has_speech)
        sentence = held.draft.finished()
        return replace(sentence, entities=notes(held.draft)) if has_speech else sentence

    def model(self) -> Model:
        """The weights, or the encoder with its layers. Each is loaded once in a process."""
        if self.layers is None:
            return self.learned or weights.of_language(self.language)
        encoder.check_installed()
        from pysupp.resolution.encoder import layers

        return layers.load(self.layers, self.options.encoder or encoder.DEFAULT, self.language)


def _is_ready(held: Unsettled | Sentence) -> bool:
    return isinstance(held, Sentence) or held.is_ready
