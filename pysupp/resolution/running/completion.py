"""Checking the links of a user's resolver, and giving them what follows from their antecedents."""

from array import array
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from msgspec.structs import replace

from pysupp.core.errors import InputError
from pysupp.core.records import Antecedent, Link
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.model.stages import Resolver
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Mention
from pysupp.resolution.record.categories import SUBJECT
from pysupp.resolution.record.lexicon import LearnedWords, ResolutionLexicon
from pysupp.resolution.trees.view import View

REMEMBERED = 200
"""A link to a sentence further back than this keeps the text that its resolver gave it."""

_COUNTING = "Count sentences from 0 in the document, and tokens from 0 in their sentence."


@dataclass(frozen=True)
class Completed:
    name: str
    resolver: Resolver
    language: Language

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        given: deque[Sentence] = deque()

        def noted() -> Iterator[Sentence]:
            for sentence in sentences:
                given.append(sentence)
                yield sentence

        document = _Document(self.name, ResolutionLexicon(self.language, LearnedWords()))
        for sentence in self.resolver.resolve(noted()):
            due = given.popleft() if given else None
            if due and due.number != sentence.number:  # Links point to sentences by their places.
                cause = f"the resolver yielded sentence {sentence.number} in place of {due.number}"
                raise InputError(self.name, None, cause, "Yield every sentence, in its order.")
            yield document.completed(sentence, due.links if due else ())
        document.check_forward_links()


class _Document:
    def __init__(self, name: str, words: ResolutionLexicon) -> None:
        self._name, self._words = name, words
        self._recent: deque[Sentence] = deque(maxlen=REMEMBERED)
        self._lengths, self._first = array("I"), 0
        self._forward: list[tuple[Sentence, Antecedent]] = []

    def completed(self, sentence: Sentence, old: tuple[Link, ...]) -> Sentence:
        self._first = self._first if self._lengths else sentence.number
        self._lengths.append(len(sentence.tokens))
        self._recent.append(sentence)
        new = [link for link in sentence.links if link not in old]
        for link in new:
            self._check(sentence, link)
        replaced = {self._place(sentence, link) for link in new}
        kept = [x for x in sentence.links if x in new or self._place(sentence, x) not in replaced]
        for at, link in enumerate(kept):
            if link in new and link.antecedent and not (link.text and link.confidence is not None):
                sentence, kept[at] = self._with_consequences(sentence, link, link.antecedent)
        sentence = self._recent[-1] = replace(sentence, links=tuple(kept))
        return sentence

    def check_forward_links(self) -> None:
        for sentence, antecedent in self._forward:
            self._check_antecedent(sentence, antecedent)

    def _place(self, sentence: Sentence, link: Link) -> tuple[str, int]:
        """Two links in one place are rivals. An omitted subject's may be on any of its verbs."""
        groups = sentence.spans if link.kind == "zero" else ()
        start = next((s.start for s in groups if s.start <= link.token < s.end), link.token)
        return link.kind, start

    def _with_consequences(
        self, sentence: Sentence, link: Link, to: Antecedent
    ) -> tuple[Sentence, Link]:
        """The tree with the link's marker or filled slot, and the link with its text."""
        link = replace(link, confidence=1.0 if link.confidence is None else link.confidence)
        back = sentence.number - to.sentence
        if not 0 <= back < len(self._recent):
            return sentence, link
        draft = self._draft(replace(sentence, links=()))
        there = self._draft(self._recent[-1 - back]) if back else draft
        source, own = _mention(there, to.head), _mention(draft, link.token)
        clause = next((c for c in draft.clauses if c.verb.start <= link.token < c.verb.end), None)
        verb = next((c for c in there.clauses if c.verb.start <= to.head < c.verb.end), None)
        if link.kind == "verb-ellipsis" and verb:
            end = own.node.end if own else link.token + 1
            remnant = (own.node.start, end, SUBJECT) if own else (link.token, end, None)
            draft.fill_verb(link.gap or end, (there, verb), [remnant], token=link.token)
        elif source and source.referent and link.kind == "noun-ellipsis" and own:
            draft.fill_noun(own, source)
        elif source and source.referent and (anaphor := clause if link.kind == "zero" else own):
            draft.link(link.kind, anaphor, source)
        else:
            text = source.text if source and source.referent else there.tokens[to.head].form
            return sentence, replace(link, text=link.text or text)
        [made] = draft.links
        gap = made.gap if link.gap is None else link.gap
        link = replace(link, text=link.text or made.text, gap=gap, marker=made.marker)
        return draft.finished(), link

    def _draft(self, sentence: Sentence) -> Draft:
        view = View(sentence, self._words.language)
        return Draft(sentence, view.root, self._words, restore=view.restored)

    def _check(self, sentence: Sentence, link: object) -> None:
        if not isinstance(link, Link):
            raise self._fault(sentence, f"{link!r} for a link", "Make it with Link(...).")
        size = len(sentence.tokens)
        for name, last in (("token", size - 1), ("gap", size), ("verb", size - 1)):
            at = getattr(link, name)
            if (at is not None or name == "token") and not (
                isinstance(at, int) and 0 <= at <= last
            ):
                cause = f"a link whose {name} is {at!r}, in a sentence of {size} tokens"
                raise self._fault(sentence, cause, _COUNTING)
        if not isinstance(link.why, tuple | list) or not all(isinstance(x, str) for x in link.why):
            remedy = f"Give a tuple of reasons, like why=({link.why!r},)."
            raise self._fault(sentence, f"a link whose why is {link.why!r}", remedy)
        confidence, to = link.confidence, link.antecedent
        if confidence is not None and not (
            isinstance(confidence, int | float) and 0 <= confidence <= 1
        ):
            raise self._fault(sentence, f"the confidence {confidence!r}", "Give one from 0 to 1.")
        if to is None:
            return
        if not (
            isinstance(to, Antecedent) and isinstance(to.sentence, int) and isinstance(to.head, int)
        ):
            remedy = "Give Antecedent(sentence, head) with two numbers, or None."
            raise self._fault(sentence, f"the antecedent {to!r}", remedy)
        if to.sentence > sentence.number:
            self._forward.append((sentence, to))
        else:
            self._check_antecedent(sentence, to)

    def _check_antecedent(self, sentence: Sentence, to: Antecedent) -> None:
        at = to.sentence - self._first
        if to.sentence < 0 or at >= len(self._lengths):
            cause = f"a link to sentence {to.sentence}, which does not exist"
            raise self._fault(sentence, cause, _COUNTING)
        if at >= 0 and not 0 <= to.head < self._lengths[at]:
            cause = f"a link to token {to.head} of a sentence that has {self._lengths[at]}"
            raise self._fault(sentence, cause, _COUNTING)

    def _fault(self, sentence: Sentence, what: str, remedy: str) -> InputError:
        cause = f"the resolver returned {what}, at {sentence.file}:{sentence.line}"
        return InputError(self._name, None, cause, remedy)


def _mention(draft: Draft, position: int) -> Mention | None:
    """The smallest with this head. A determiner that has no noun heads its phrase."""
    found = [m for m in (*draft.mentions, *draft.possessives) if m.position == position]
    return found[-1] if found else None
