"""Scoring any resolver's links against the references of marked text or of CorefUD."""

from collections.abc import Iterator, Sequence

from pysupp.annotation.coreference import References, WordAddress
from pysupp.core.parsed import root_of
from pysupp.core.people import ADDRESSEE, SPEAKER
from pysupp.core.records import Link, Node
from pysupp.core.score import Score
from pysupp.model.document import Sentence
from pysupp.scoring.mistakes import Example, Measure

LINK_ERRORS = WRONG, MISSED, SPURIOUS = ("wrong", "missed", "spurious")
KINDS = ZERO, PRONOUN, POSSESSIVE, PERSONS = ("zero", "pronoun", "possessive", "speakers")
"""The last is for all words and gaps of the first and the second person."""

_SCORED = (ZERO, PRONOUN, POSSESSIVE, SPEAKER, ADDRESSEE)
_POINTING = ("personal", "demonstrative", "possessive", "reflexive", "relative")
_CONTEXT_WORDS = 8


class ReferenceTally:
    """An anaphor counts if its entity has a full mention anywhere in its document."""

    def __init__(self, examples: int) -> None:
        self._examples = examples
        self.measures = {kind: Measure.empty(LINK_ERRORS) for kind in KINDS}

    def add(self, document: Sequence[Sentence], known: References) -> None:
        """Score the system's sentences of one document."""
        words = [
            [x for x in root_of(s).walk() if x.end > x.start and not x.children] for s in document
        ]
        full: dict[str, list[WordAddress]] = {}
        for (number, at), entities in known.entities.items():
            if at < len(words[number]) and not _is_anaphor(words[number][at]):
                for entity in entities:
                    full.setdefault(entity, []).append((number, at))
        for number, sentence in enumerate(document):
            links = [x for x in sentence.links if x.kind in _SCORED and x.antecedent]
            for kind, places, entity in _anaphors(sentence, number, words[number], known):
                # A link to two people together names one of them.
                chain = [head for x in {entity, *entity.split("+")} for head in full.get(x, ())]
                own = [x for x in links if x.token in places]
                link = next(
                    (x for x in own if _target(x, document) in chain), own[0] if own else None
                )
                if link:
                    links.remove(link)
                if chain or link:
                    self._count(kind, document, (number, places[0]), chain, link)
            for link in links if known.is_complete else ():
                if link.kind in KINDS:
                    self._count(link.kind, document, (number, link.token), [], link)

    def _count(
        self,
        kind: str,
        document: Sequence[Sentence],
        anaphor: WordAddress,
        chain: list[WordAddress],
        link: Link | None,
    ) -> None:
        found, measure = _target(link, document), self.measures[kind]
        is_right = found in chain
        measure.score += Score(int(is_right), gold=int(bool(chain)), found=int(link is not None))
        if is_right:
            return
        error = SPURIOUS if not chain else WRONG if link else MISSED
        measure.errors[error] += 1
        if len(measure.examples[error]) < self._examples:
            sentence, at = document[anaphor[0]], anaphor[1]
            forms = [token.form for token in sentence.tokens[max(at - _CONTEXT_WORDS, 0) : at + 1]]
            shown = " ".join([*forms[:-1], f"[{forms[-1]}]"])
            answers = (f"{shown} → {_word(x, document)}" for x in (min(chain, default=None), found))
            measure.examples[error].append(Example(sentence.file, sentence.line, *answers))


def _is_anaphor(word: Node) -> bool:
    """Whether a word is a pronoun, a possessive, or a verb, whose mark is its enclitic's."""
    return word.features.get("type") in _POINTING or "mood" in word.features


def _anaphors(
    sentence: Sentence, number: int, words: list[Node], known: References
) -> Iterator[tuple[str, range, str]]:
    """Each marked anaphor's kind, the words that may bear its link, and its entity."""
    for at, word in enumerate(words):
        verbs = (range(x.start, x.end) for x in sentence.spans if x.label == "VP")
        group = next((own for own in verbs if at in own), range(at, at + 1))
        is_third = all(words[x].features.get("person", "3") == "3" for x in group)
        for entity in sorted(known.entities_of_omitted.get((number, at), ())):
            yield ZERO if is_third else PERSONS, group, entity
        type = word.features.get("type")
        if _is_anaphor(word) and type not in ("reflexive", "relative"):
            own = POSSESSIVE if type == "possessive" else PRONOUN
            is_third = "mood" in word.features or word.features.get("person", "3") == "3"
            for entity in sorted(known.entities.get((number, at), ())):
                yield own if is_third else PERSONS, range(at, at + 1), entity


def _target(link: Link | None, document: Sequence[Sentence]) -> WordAddress | None:
    if link is None or link.antecedent is None:
        return None
    return link.antecedent.sentence - document[0].number, link.antecedent.head


def _word(address: WordAddress | None, document: Sequence[Sentence]) -> str:
    if address is None or not 0 <= address[0] < len(document):
        return "nothing"
    return document[address[0]].tokens[address[1]].form
