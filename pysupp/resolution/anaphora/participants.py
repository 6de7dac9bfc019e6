"""The speaker and the hearer: when a verb means one of them, and no third person."""

from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Clause
from pysupp.resolution.record.lexicon import BEINGS, PERSON, spelling
from pysupp.resolution.record.record import Record

SPEAKER, HEARER, POLITE, OTHER = "speaker", "hearer", "polite hearer", "other"

_OF_PERSON = {"1": SPEAKER, "2": HEARER}
_THIRD_PRESENT = {"mood": "indicative", "tense": "present", "person": "3", "number": "singular"}
_MEMORY = 3  # For so many sentences, a participant who has shown is taken to be present.


class Participants:
    """Follows one document, sentence by sentence."""

    def __init__(self) -> None:
        self._latest = {False: ("", 0), True: ("", 0)}
        """For the narration and for the dialogue: who the last singular subject was, and where."""
        self._number = 0
        self._record: Record | None = None
        self._shown: dict[str, int] = {}
        """The last sentence in which each participant showed."""
        self._were_present = False
        self._story_until = -1
        """The last sentence that may go on with a story told in the present."""
        self._statements: list[Clause] = []

    def begin(self, draft: Draft, record: Record) -> None:
        self._number, self._record, known = draft.number, record, draft.usage.participants
        self._were_present = any(map(self._has_shown, (SPEAKER, HEARER, POLITE)))
        forms = {token.form.lower() for token in draft.tokens}
        for who, words in (
            (SPEAKER, known.speaker),
            (HEARER, known.hearer),
            (POLITE, known.polite),
        ):
            if not forms.isdisjoint(words):
                self._shown[who] = draft.number
        self._statements = self._mistaken_orders(draft)
        for clause in draft.clauses:
            who = _OF_PERSON.get(clause.verb.features.get("person", ""), "")
            if who and not (is_like_first_person(draft, clause) or self.is_statement(clause)):
                self._shown[who] = draft.number

    def end(self, draft: Draft) -> None:
        if _tells_of_someone(draft) or self._statements:
            self._story_until = draft.number + _MEMORY

    def latest(self, position: int) -> str:
        """Who the last singular subject was, in this word's narration or dialogue."""
        return self._latest[self.is_speech(position)][0]

    def subject_of(self, draft: Draft, clause: Clause) -> str:
        """Who the verb's form says that its subject is, given those of the verbs before it."""
        who = self._subject_of(draft, clause)
        self.note_subject(clause, who)
        return who

    def note_subject(self, clause: Clause, who: str) -> None:
        """Remember who a clause is about. In a story, a thing takes the floor from nobody."""
        subject, in_story = clause.subject, bool(self._record and self._record.in_story)
        is_thing = in_story and subject and subject.referent and subject.noun_class not in BEINGS
        is_one = clause.verb.features.get("number") == "singular"
        if is_one and clause.kind != "relative" and (who != OTHER or not is_thing):
            self._latest[self.is_speech(clause.verb.start)] = who, self._number

    def is_present(self, who: str, position: int) -> bool:
        """Whether a word may mean this participant. In a story's narration, only a narrator can."""
        record = self._record
        if record and record.in_story and not record.is_quoted(position):
            return who == SPEAKER and record.has_narrator
        return self._has_shown(who) or (who == SPEAKER and self.is_speech(position))

    def _has_shown(self, who: str) -> bool:
        return self._number - self._shown.get(who, -_MEMORY) < _MEMORY

    def are_new(self) -> bool:
        """Whether neither the speaker nor the hearer had shown before this sentence."""
        return not self._were_present

    def is_statement(self, clause: Clause) -> bool:
        """Whether what was tagged as an order goes on with a story, as *Niega fiebre* may."""
        return clause in self._statements

    def is_speech(self, position: int) -> bool:
        """Whether a word is part of a turn, and not of what the narrator says of it."""
        return self._record is not None and self._record.is_in_turn(position)

    def _mistaken_orders(self, draft: Draft) -> list[Clause]:
        """A tagger sees one sentence, and so cannot know that nobody is being spoken to."""
        orders = [c for c in draft.clauses if c.verb.features.get("mood") == "imperative"]
        at = orders[0].verb.start if orders else 0
        is_story = draft.number <= self._story_until or (self._record and self._record.in_story)
        if not is_story or self.is_speech(at) or self.is_present(HEARER, at):
            return []
        signs = draft.usage.participants.signs_of_orders
        if not orders or not signs.isdisjoint(map(spelling, draft.tokens)):
            return []
        return orders if all(_is_like_statement(draft, order) for order in orders) else []

    def _subject_of(self, draft: Draft, clause: Clause) -> str:
        if self.is_statement(clause):
            return OTHER
        known, features, subject = draft.usage.participants, clause.verb.features, clause.subject
        tagged = _OF_PERSON.get(features.get("person", "3"), OTHER)
        if subject:
            word = spelling(draft.tokens[subject.position])
            if word in known.polite:
                return POLITE
            if word in known.speaker:
                return SPEAKER
            return OTHER if is_like_first_person(draft, clause) else tagged
        at = clause.verb.start
        latest, latest_in = self._latest[self.is_speech(at)]
        is_near = latest_in == draft.number and features.get("number") == "singular"
        if is_like_first_person(draft, clause):
            if is_near and latest == POLITE:
                return POLITE
            if tagged == SPEAKER:
                return (
                    SPEAKER
                    if self.is_present(SPEAKER, at) or not latest or (is_near and latest != OTHER)
                    else OTHER
                )
            is_parallel = clause.previous or clause.kind == "main"
            if is_near and is_parallel and latest == SPEAKER:
                return SPEAKER
        if tagged == OTHER and (_is_command(draft, clause) or (is_near and latest == POLITE)):
            return POLITE
        return tagged


def is_like_first_person(draft: Draft, clause: Clause) -> bool:
    """As *estaba* is, unless *se* shows its person."""
    features, alike = clause.verb.features, draft.usage.participants.like_first_person
    return (
        (features.get("tense") in alike or features.get("mood") in alike)
        and features.get("number") == "singular"
        and features.get("person") != "2"
        and draft.usage.reflexive.isdisjoint(clause.clitics)
    )


def _is_like_statement(draft: Draft, order: Clause) -> bool:
    verb, endings = order.verb, draft.usage.participants.orders_like_statements
    word = draft.tokens[verb.start]
    return (
        (verb.features.get("person"), verb.features.get("number")) == ("2", "singular")
        and spelling(word)[-1] in endings
        and not draft.words.morphology.clitics(spelling(word), "imperative")
        and not draft.is_quoted(verb.start)
    )


def _tells_of_someone(draft: Draft) -> bool:
    """As *Ana entra* does, and the opening *Varón de 40 años.*"""
    if not draft.number and draft.mentions and not draft.mentions[0].clause:
        return draft.mentions[0].noun_class == PERSON
    return any(
        clause.subject
        and clause.subject.noun_class == PERSON
        and _THIRD_PRESENT.items() <= clause.verb.features.items()
        for clause in draft.clauses
    )


def _is_command(draft: Draft, clause: Clause) -> bool:
    """A present subjunctive that opens a sentence, as in *No se preocupe.*"""
    features = clause.verb.features
    if (features.get("mood"), features.get("tense")) != ("subjunctive", "present"):
        return False
    before = draft.tokens[: draft.first_slot(clause).start]
    return clause.kind == "main" and not any(token.form[0].isalnum() for token in before)
