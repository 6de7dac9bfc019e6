"""Making facts of the predicates and links that the resolvers left in sentences."""

from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from pysupp.core.parsed import ParsedSentence, as_written
from pysupp.core.people import ADDRESSEE, NARRATOR, SPEAKER
from pysupp.core.predicates import ADVERB, CLAUSE, Argument, Predicate
from pysupp.model.facts.records import Entity, Fact, Participant, Range, Verb
from pysupp.model.facts.referents import IndexedSentence, Meant, Referents, indexed

_PERSONS = {SPEAKER: "1", ADDRESSEE: "2"}
_OPENING = {"»": "«", "”": "“", '"': '"', "'": "'", ")": "(", "]": "["}
"""The opening mark of each closing one."""


def facts_of(sentences: Iterable[ParsedSentence]) -> Iterator[Fact]:
    """The facts of a stream of resolved sentences, in the order of the text."""
    for here, referents in indexed(sentences):
        sentence = here.sentence
        for place, predicate in enumerate(sentence.predicates or ()):
            participants = (
                participant
                for argument in predicate.arguments
                for participant in _participants(argument, here, referents)
            )
            yield Fact(
                document=sentence.document,
                sentence=sentence.number,
                predicate=_verb(predicate, sentence),
                negated=predicate.negated,
                modal=predicate.modal,
                voice=predicate.voice,
                under=predicate.under,
                status=predicate.status,
                arguments=tuple(participants),
                id=f"{sentence.number}.{place}",
                file=sentence.file,
                line=sentence.line,
            )


def _verb(predicate: Predicate, sentence: ParsedSentence) -> Verb:
    start, end = predicate.start, predicate.end
    text = predicate.repeated or as_written(sentence, start, end)
    return Verb(
        text=text,
        lemma=predicate.lemma,
        span=_characters(sentence, start, end),
        tokens=(start, end),
        phrase=f"[{text}]" if predicate.repeated else as_written(sentence, predicate.opening, end),
    )


def _participants(
    argument: Argument, here: IndexedSentence, referents: Referents
) -> Iterator[Participant]:
    """One participant, or one for each thing that a plural pronoun stands for."""
    owner = here if argument.sentence is None else referents.sentence(argument.sentence)
    if owner is None or argument.end > len(owner.sentence.tokens):
        return
    own = _own(argument, owner)
    link = owner.link_of(argument)
    is_full = link is None and argument.start < argument.end and argument.clitic is None
    meant = referents.meant_by(link) if link else []
    if link and link.kind in _PERSONS:
        own = replace(own, person=_PERSONS[link.kind])
    if link and link.marker == NARRATOR and not meant:
        name, chance = link.text or NARRATOR, own.confidence * (link.confidence or 1)
        yield replace(own, entity=Entity(NARRATOR, name, name), confidence=round(chance, 2))
        return
    if is_full and argument.is_understood and argument.role != CLAUSE:
        meant = [Meant(owner.referent(argument.head), owner.marker(argument.head), 1.0)]
    for referent, marker, confidence in meant:
        yield replace(
            own,
            referent=referent,
            lemma=referent.lemma,
            entity=referents.entity(marker, referent),
            confidence=round(own.confidence * confidence, 2),
        )
    if not meant:
        marker = owner.marker(argument.head) if is_full and argument.role != ADVERB else None
        entity = referents.entity(marker, owner.referent(argument.head)) if marker else None
        yield replace(own, entity=entity)


def _own(argument: Argument, owner: IndexedSentence) -> Participant:
    """A participant with its own words, if it has any, and as yet no referent."""
    sentence, start, end = owner.sentence, argument.start, argument.end
    bare = Participant(
        role=argument.role,
        relation=argument.relation,
        preposition=argument.preposition,
        confidence=argument.confidence,
        person=argument.person,
        fact=_fact_at(sentence, argument.head) if argument.role == CLAUSE else None,
    )
    if argument.is_understood or start == end:
        return bare
    end = _past_closing_mark(sentence, start, end)
    word = owner.head_word(argument.head)
    head = _characters(sentence, word, word + 1)
    placed = replace(bare, tokens=(start, end), token=word)
    if clitic := argument.clitic:
        letters = head and _letters_of(clitic, sentence.tokens[start].form, head)
        return replace(placed, text=clitic, lemma=clitic, head=letters, span=letters)
    return replace(
        placed,
        text=as_written(sentence, start, end),
        lemma=owner.lemma(word),
        head=head,
        span=_characters(sentence, start, end),
        phrase=_with_preposition(argument.preposition, sentence, start, end),
    )


def _past_closing_mark(sentence: ParsedSentence, start: int, end: int) -> int:
    """The end of a phrase, moved past the mark that closes one of its own: *la ley «seca»*."""
    if end == len(sentence.tokens) or not (opening := _OPENING.get(sentence.tokens[end].form)):
        return end
    marks = sum(
        token.form in (opening, sentence.tokens[end].form) for token in sentence.tokens[start:end]
    )
    return end + marks % 2


def _with_preposition(
    preposition: str | None, sentence: ParsedSentence, start: int, end: int
) -> str:
    """The words as they were written. A conjunct that shares a preposition gets it back."""
    if preposition is None:
        return as_written(sentence, start, end)
    if start and as_written(sentence, start - 1, start).lower().startswith(preposition):
        return as_written(sentence, start - 1, end)
    return f"{preposition} {as_written(sentence, start, end)}"


def _letters_of(clitic: str, form: str, word: Range) -> Range:
    """The characters of a clitic within its word, such as *lo* within *leerlo*."""
    at = form.lower().rfind(clitic)
    end = word[1] - (len(form) - at - len(clitic))  # An accent before it may be decomposed.
    return (end - len(clitic), end) if at >= 0 else word


def _fact_at(sentence: ParsedSentence, position: int) -> str | None:
    for place, predicate in enumerate(sentence.predicates or ()):
        if predicate.start <= position < predicate.end:
            return f"{sentence.number}.{place}"
    return None


def _characters(sentence: ParsedSentence, start: int, end: int) -> Range | None:
    offsets = sentence.offsets
    return (offsets[start][0], offsets[end - 1][1]) if offsets and start < end else None
