"""Going through a document's anaphors from left to right, and reporting their links."""

from collections.abc import Collection, Iterator
from math import pow
from operator import attrgetter

from msgspec.structs import replace

from pysupp.core import people
from pysupp.core.predicates import ASSERTED, ORDERED
from pysupp.core.records import Link
from pysupp.language.resolution_data import ResolutionData
from pysupp.resolution.anaphora import anaphors, no_antecedent, preferences, reasons
from pysupp.resolution.anaphora.anaphors import (
    ACCUSATIVE,
    DESCRIPTION,
    INANIMATE,
    POSSESSIVE,
    REFLEXIVE,
    ZERO,
    Anaphor,
)
from pysupp.resolution.anaphora.cast import NO_CAST, Cast
from pysupp.resolution.anaphora.chances import by_entity, share
from pysupp.resolution.anaphora.constraints import filter_candidates
from pysupp.resolution.anaphora.descriptions import has_evidence, may_describe
from pysupp.resolution.anaphora.discourse import Discourse
from pysupp.resolution.anaphora.entities import Entities
from pysupp.resolution.anaphora.judge import Judge, Question
from pysupp.resolution.anaphora.participants import (
    HEARER,
    OTHER,
    POLITE,
    SPEAKER,
    Participants,
    is_like_first_person,
)
from pysupp.resolution.anaphora.scene import Scene
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Clause, Mention
from pysupp.resolution.record.categories import OBJECT, SUBJECT
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import NSUBJ
from pysupp.resolution.record.lexicon import PERSON
from pysupp.resolution.record.record import Record
from pysupp.resolution.speech.conversation import Conversation
from pysupp.resolution.speech.persons import PersonWord, Unsettled, person_words

WORTH_KEEPING = 0.1
"""A link that is less sure than this is no candidate for the next anaphor."""
DESCRIBED = 0.6
"""A noun phrase needs no antecedent, so it takes this much confidence to give it one."""
IN_STORIES = 0.9
"""A judge's ``calibration`` for stories, as measured on model-labelled ones that were held out."""
NO_ORDER = 0.6
"""A guess at how often an order that could go on with a story does so."""

_START = attrgetter("node.start")
_KINDS = {
    ZERO: "zero",
    POSSESSIVE: "possessive",
    REFLEXIVE: "reflexive",
    DESCRIPTION: "description",
}
_OF_PARTICIPANT = {SPEAKER: people.SPEAKER, HEARER: people.ADDRESSEE, POLITE: people.ADDRESSEE}
_ONLY_THE_SPEAKER = 0.8  # The chance that a verb is the speaker's, where no candidate is left.
_FOR_THE_SPEAKER = "The verb may be of the first person, and no third person is likelier."
_PERSONS = {SPEAKER: "1", HEARER: "2", POLITE: "3"}


class Anaphora:
    """Works through one document, and reports the links of the given kinds.

    It resolves the others too, since each anaphor tells on the next. For the same reason, the
    ``threshold`` of confidence bears only on what is reported.
    """

    def __init__(
        self,
        judge: Judge,
        usage: ResolutionData,
        kinds: Collection[str],
        threshold: float,
        cast: Cast = NO_CAST,
    ) -> None:
        self._judge, self._kinds, self._threshold = judge, kinds, threshold
        self._discourse, self._entities = Discourse(usage, judge.reach), Entities(usage, cast)
        self.conversation = Conversation(self._entities.narrator)
        self._participants, self._calibration = Participants(), judge.calibration

    def resolve(self, draft: Draft, record: Record) -> Unsettled:
        """Link the third persons. The others wait until it is known who speaks."""
        self._calibration = IN_STORIES if record.in_story else self._judge.calibration
        self._participants.begin(draft, record)
        self._entities.join(draft, record.in_story)
        self.conversation.begin(draft, record)
        words = list(person_words(draft, record))
        found = {anaphor.mention: anaphor for anaphor in self._anaphors(draft, record)}
        # A gap or a possessive comes before the noun phrase that starts where it does.
        mentions = sorted({**found, **dict.fromkeys(draft.mentions)}, key=_START)
        _find_subjects(record, mentions, found)
        for mention in mentions:
            if anaphor := found.get(mention):
                self._report(draft, anaphor, self._resolve(draft, record, anaphor))
                if _is_one_participant(anaphor):
                    words.append(self._as_person_word(anaphor))
                is_news = anaphor.sort != REFLEXIVE
            else:
                if mention.referent:
                    self._describe(draft, record, mention)
                is_news = not _is_predicate(draft, mention)
            if mention.referent and is_news and mention.confidence >= WORTH_KEEPING:
                self._discourse.add(draft, mention, anaphor, record.is_in_turn(mention.position))
        self._participants.end(draft)
        self.conversation.end(draft, record)
        words_told = (at for at, token in enumerate(draft.tokens) if token.form[0].isalnum())
        self._discourse.end_sentence(not all(map(record.is_in_turn, words_told)))
        return Unsettled(draft, record, words, self.conversation)

    def _as_person_word(self, anaphor: Anaphor) -> PersonWord:
        kind = _OF_PARTICIPANT[anaphor.participant]
        slot = anaphor.mention if anaphor.sort != ZERO or "zero" in self._kinds else None
        return PersonWord(kind, anaphor.mention.position, slot, confidence=anaphor.chance)

    def _anaphors(self, draft: Draft, record: Record) -> Iterator[Anaphor]:
        for clause in draft.clauses:
            if clause.verb.children and (frame := record.frame_at(clause.verb.start)):
                if subject := self._omitted_subject(draft, clause, frame):
                    yield subject
                yield from anaphors.enclitics(draft, clause, frame)
        yield from anaphors.possessives(draft)
        pronouns = (anaphors.pronoun(draft, record, x) for x in draft.mentions if not x.referent)
        yield from filter(None, pronouns)

    def _omitted_subject(self, draft: Draft, clause: Clause, frame: Frame) -> Anaphor | None:
        if not (frame.is_tensed or self._participants.is_statement(clause)):
            return None
        follows = self._participants.latest(clause.verb.start)
        who = self._participants.subject_of(draft, clause)
        slot = clause.slots.get(SUBJECT)
        if not frame.omission or (slot and slot.start < slot.end):
            return None
        anaphor = anaphors.omitted_subject(draft, clause, frame, _PERSONS.get(who, "3"))
        if not frame.is_tensed:
            _reread_as_statement(draft, frame)
        anaphor.follows = follows
        anaphor.participant = "" if who == OTHER else who
        return anaphor

    def _resolve(self, draft: Draft, record: Record, anaphor: Anaphor) -> list[str]:
        """Set the anaphor's referent, and say why."""
        mention, clause = anaphor.mention, anaphor.mention.clause
        if double := anaphors.doubled(draft, anaphor):
            share(anaphor, double)
            return [f"It doubles “{draft.tokens[double.position].form}” in its own clause."]
        if reason := no_antecedent.reason(draft, anaphor, self._participants):
            return [reason]
        if anaphor.sort == REFLEXIVE:
            share(anaphor, anaphor.subject)
            return ["A reflexive stands for the subject of its clause."]
        why = self._search(draft, record, anaphor)
        if anaphor.sort == ZERO and clause and self._participants.is_statement(clause):
            mention.confidence *= NO_ORDER
            return ["The verb may be an order, but the text is telling of a third person.", *why]
        return why

    def _search(self, draft: Draft, record: Record, anaphor: Anaphor) -> list[str]:
        mention = anaphor.mention
        scene = Scene(draft, record, anaphor, self._discourse, self.conversation)
        within_reach = self._discourse.within_reach(draft, anaphor, scene.in_turn)
        options, ruled_out = filter_candidates(
            anaphor,
            within_reach,
            draft.number,
            self._judge.reach,
            scene.ruled_out(),
            scene.leaders(),
        )
        why = reasons.ruled_out(anaphor, ruled_out) if anaphor.sort != DESCRIPTION else []
        if anaphor.sort == DESCRIPTION:
            options = [option for option in options if has_evidence(draft, mention, option)]
        if not options:
            mention.referent = None
            if self._take_for_speaker(draft, anaphor, _ONLY_THE_SPEAKER):
                return [*why, _FOR_THE_SPEAKER]
            return [*why, "No candidate is left." if why else "No noun phrase comes before it."]
        evidence = preferences.evidence(draft, anaphor, options, self._discourse.speaker, scene)
        for_none = preferences.for_none(draft, anaphor, self._participants, scene)
        question = Question(anaphor, options, evidence, for_none, scene.in_story)
        chances, grounds, caveat = self._judge.answer(draft, question)
        why = [caveat, *why] if caveat else why
        totals, foremost = by_entity(options, chances, scene.in_story)
        winner, *others = sorted(totals, key=totals.__getitem__, reverse=True)
        none = 1 - sum(chances)
        if none > totals[winner] and self._take_for_speaker(draft, anaphor, none):
            return [*why, _FOR_THE_SPEAKER]
        best = foremost[winner]
        mention.referent, mention.confidence = options[best].referent, totals[winner]
        mention.rivals = tuple((entity, totals[entity]) for entity in others[:2])
        if not others:
            return [*why, f"“{options[best].referent.text}” is the only candidate left."]
        rival = foremost[others[0]]
        compared = options[best], options[rival], grounds[best], grounds[rival]
        return [*why, reasons.preferred(draft.number, *compared)]

    def _take_for_speaker(self, draft: Draft, anaphor: Anaphor, chance: float) -> bool:
        """Give a verb such as *estaba* to the speaker, if it can be theirs. Say whether it can."""
        clause = anaphor.mention.clause
        if anaphor.sort != ZERO or clause is None or not is_like_first_person(draft, clause):
            return False
        is_present = self._participants.is_present(SPEAKER, clause.verb.start)
        if anaphor.animacy == INANIMATE or not is_present:
            return False
        anaphor.participant, anaphor.chance = SPEAKER, chance
        self._participants.note_subject(clause, SPEAKER)
        return True

    def _describe(self, draft: Draft, record: Record, mention: Mention) -> None:
        """Find whom *el canciller* describes, and give a full noun phrase its entity's marker."""
        own = mention.referent
        assert own is not None
        if may_describe(mention) and self._discourse.has_names():
            anaphor = Anaphor(DESCRIPTION, mention, own.entity.noun_class, own.entity.gender)
            why = self._search(draft, record, anaphor)
            if mention.referent and mention.confidence >= DESCRIBED and self._is_sure(mention):
                own.entity = mention.referent.entity
                own.entity.nouns.add(own.word)
                self._report(draft, anaphor, why)
            mention.referent, mention.confidence, mention.rivals = own, 1.0, ()
        if own.entity.marker != mention.node.marker and "description" in self._kinds:
            draft.change(mention.node, mention.parent, marker=own.entity.marker)

    def _is_sure(self, mention: Mention) -> bool:
        return self._confidence(mention) >= self._threshold

    def _confidence(self, mention: Mention) -> float:
        return round(pow(mention.confidence, self._calibration), 2)

    def _report(self, draft: Draft, anaphor: Anaphor, why: list[str]) -> None:
        mention, kind = anaphor.mention, _KINDS.get(anaphor.sort, "pronoun")
        if kind not in self._kinds:
            return
        node, referent = mention.node, mention.referent
        if _is_only_object(anaphor):
            draft.change(node, mention.parent, role=OBJECT)
        confidence = self._confidence(mention)
        if referent and not self._is_sure(mention):
            why, referent = [*why[:-1], reasons.withheld(referent, confidence)], None
        gap = node.start if kind == "zero" else None
        enclitic = anaphor.word if anaphor.clitic and anaphor.clitic.is_enclitic else None
        link = Link(kind, mention.position, None, tuple(why), gap=gap, clitic=enclitic)
        if referent:
            link = replace(link, antecedent=referent.antecedent, text=referent.text)
            link = replace(link, confidence=confidence, marker=referent.entity.marker)
        # The gap of a speaker or a hearer gets its slot later, when its marker is known.
        if draft.add(link) and (referent or gap is not None) and not _is_one_participant(anaphor):
            draft.mark(mention, link.marker)


def _reread_as_statement(draft: Draft, frame: Frame) -> None:
    """Take back the status and the person that a verb was given for looking like an order."""
    predicates = list(draft.sentence.predicates or ())
    for at, predicate in enumerate(predicates):
        if predicate.start == frame.verb.core.start and predicate.status == ORDERED:
            arguments = (
                replace(x, person="3") if x.start == x.end else x for x in predicate.arguments
            )
            predicates[at] = replace(predicate, status=ASSERTED, arguments=tuple(arguments))
    draft.sentence = replace(draft.sentence, predicates=tuple(predicates))


def _find_subjects(record: Record, mentions: list[Mention], found: dict[Mention, Anaphor]) -> None:
    """Tell each anaphor the subject of its clause, which the record may say is understood."""
    by_head: dict[tuple[int, str | None], Mention] = {}
    for mention in mentions:
        clitic = found[mention].clitic if mention in found else None
        by_head.setdefault((mention.position, clitic.word if clitic else None), mention)
    for anaphor in found.values():
        if clause := anaphor.mention.clause:
            frame = record.frame_at(clause.verb.start)
            subject = frame and frame.argument(NSUBJ)
            is_understood = subject and subject.is_understood and subject.sentence is None
            anaphor.subject = clause.subject
            if subject and is_understood:
                shared = by_head.get((subject.head, subject.clitic))
                anaphor.subject = shared or (clause.parent.subject if clause.parent else None)


def _is_one_participant(anaphor: Anaphor) -> bool:
    return bool(anaphor.participant) and anaphor.number != "plural"


def _is_only_object(anaphor: Anaphor) -> bool:
    """Whether a clitic fills a slot of its own, as the only object of its clause."""
    mention, clause = anaphor.mention, anaphor.mention.clause
    if clause is None or anaphor.sort != ACCUSATIVE or mention.parent is not clause.node:
        return False
    return OBJECT not in clause.slots and not mention.node.role


def _is_predicate(draft: Draft, mention: Mention) -> bool:
    """*Era una mujer alta* says what its subject is, and brings in nobody new."""
    clause = mention.clause
    if not (clause and clause.object is mention and clause.word in draft.usage.verbs.equating):
        return False
    noun, has_subject = mention.referent, bool(clause.subject and clause.subject.referent)
    is_definite = noun is None or noun.is_name or noun.determiner == "article"
    return has_subject and mention.noun_class == PERSON and not is_definite
