"""The functions that grammar leaves open to a phrase, whatever a model prefers.

Each rule returns the functions that remain possible, or None where it has nothing to say.
"""

from collections.abc import Callable, Set
from functools import cache

from pysupp.language.clause_grammar import Constraint
from pysupp.resolution.arguments.features import DIFFERS, agreement, is_repeated
from pysupp.resolution.record.categories import CONJUNCT, OBJECT
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import (
    AGENT,
    ATTRIBUTE,
    IOBJ,
    NONE,
    NSUBJ,
    OBJ,
    OBL,
    OF_PHRASES,
    PREDICATIVE,
)
from pysupp.resolution.record.lexicon import BEINGS, GROUP, NAME, PERSON, PLACE, TIME
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADVERB, NOUN, RELATIVE, VERB, VERBAL, Unit

Rule = Callable[[Record, Frame, Unit], Set[str] | None]
ANY = frozenset(OF_PHRASES)


def possible_functions(record: Record, frame: Frame, unit: Unit) -> Set[str]:
    """Apply each rule in turn. One that would leave no function is passed over."""
    is_said = record.is_in_turn(unit.position)
    if unit.kind not in VERBAL and is_said != record.is_in_turn(frame.verb.position):
        return {NONE}  # In "—Ven, Eva —dijo Luis", Eva is nothing to "dijo".
    possible = _by_form(record, frame, unit)
    if unit.kind in (NOUN, RELATIVE):
        for rule in _chosen(record.grammar.constraints, bool(unit.preposition)):
            if (allowed := rule(record, frame, unit)) is not None:
                possible = possible & allowed or possible
    return {NSUBJ} if _is_opening_free_relative(record, frame, unit) else possible


def _is_opening_free_relative(record: Record, frame: Frame, unit: Unit) -> bool:
    """Whether it is like *quien fume* in *quien fume pagará la multa*, which nothing repeats."""
    if unit.kind != VERB or unit.place > frame.verb.place or not unit.left or frame.clitics:
        return False
    opener = unit.left[-1]
    is_bare = opener.is_relative and not opener.preposition and opener.function == NSUBJ
    agrees = unit.agreement == frame.verb.agreement
    return is_bare and agrees and frame.verb.left[0] is unit and not frame.verb.marks


def _by_form(record: Record, frame: Frame, unit: Unit) -> Set[str]:
    """What the preposition and the verb's voice allow."""
    barred, preposition = set(), unit.preposition
    if preposition:
        barred.add(NSUBJ)
    if not preposition and not record.grammar.bare_recipients:
        barred.add(IOBJ)
    elif preposition and preposition != record.usage.prepositions.dative:
        barred |= {IOBJ} if unit.kind in VERBAL else {IOBJ, OBJ}
    is_reflexive = record.has_reflexive(frame)
    may_be_passive = frame.is_passive or is_reflexive or frame.features.get("mood") == "participle"
    if preposition not in record.grammar.agent or not may_be_passive:
        barred.add(AGENT)
    is_linking = record.is_a(frame, "linking")
    keeps_object = unit.kind in VERBAL or record.grammar.bare_recipients  # She was given a book.
    if is_linking or (frame.is_passive and not keeps_object):
        barred.add(OBJ)
    if not is_linking:
        barred.add(ATTRIBUTE)
    return ANY - barred


def _subject_agrees(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """*La casa* is no subject of *vendí*, and *hay* has none."""
    person = frame.features.get("person", "3")
    is_other_person = person != "3" and frame.features.get("number") == "singular"
    if is_other_person and agreement(record, frame, unit) == DIFFERS:
        return ANY - {NSUBJ}
    return ANY - {NSUBJ} if frame.lemma in record.usage.verbs.existential else None


def _subject_of_tag(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *—Ven —dijo Luis*, what is said is the object, and the phrase after the verb is not."""
    follows_turn = any(
        x.is_turn and x.words.stop <= frame.verb.start <= x.words.stop + 2 for x in record.quoted
    )
    is_tag = follows_turn and not record.is_in_turn(frame.verb.position) and frame.is_tensed
    if any(x.kind == NOUN and not record.is_quoted(x.position) for x in frame.verb.left[:1]):
        return None  # "Why?" she asked Ben.
    is_someone = unit.sort in (PERSON, NAME) and agreement(record, frame, unit) != DIFFERS
    return {NSUBJ} if is_tag and is_someone and _follows(frame, unit) else None


def _name_given(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *se llama Tom*, the name is no subject."""
    usage = record.usage
    is_naming = frame.lemma in usage.verbs.naming and record.has_reflexive(frame)
    return {PREDICATIVE} if is_naming and unit.type == "proper" and _follows(frame, unit) else None


def _time_says_when(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """*Un día* says when in *un día resbaló*, and is the subject in *un día bastó*."""
    verbs, lemma = record.usage.verbs, frame.lemma
    if record.usage.noun_classes.get(unit.lemma) != TIME or unit.place > frame.verb.place:
        return None
    if unit.determiner != "indefinite" or frame.features.get("tense") != "past":
        return None
    if lemma in record.usage.predicates.of_times:
        return {NSUBJ}
    return None if lemma in verbs.beginning or lemma in verbs.copulas else {OBL}


def _time_after_verb(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """*Los lunes* and *cada mañana* say when, but for a verb that spends or names time."""
    is_recurring = unit.sort == TIME and record.lemma(unit.start) in record.grammar.recurring
    if unit.place < frame.verb.place or not (unit.type == "date" or is_recurring):
        return None
    takes_time = record.is_a(frame, "spending") or record.is_a(frame, "linking")
    return None if takes_time else ANY - {OBJ, NSUBJ}


def _fronted_object(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *la cena la preparó mi padre*, the clitic repeats the thing, and the person acts."""
    before, after = frame.verb.left[:1], frame.verb.right[:1]
    pair = [x for x in before + after if x.kind == NOUN and not x.preposition]
    if len(pair) < 2 or unit not in pair or not is_repeated(record, frame, pair[0]):
        return None
    thing, person = pair
    if thing.sort in (PERSON, NAME, TIME) or person.sort not in BEINGS:
        return None
    if agreement(record, frame, person) == DIFFERS:
        return None
    return {OBJ} if unit is thing else {NSUBJ}


def _subject_before_clitic(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *un ruido lo despertó*, the clitic repeats nothing, and the thing acts on somebody."""
    verb = frame.verb
    is_last = unit.kind == NOUN and unit is next(iter(verb.left), None) and not verb.marks
    if not is_last or not any(record.sort_of(x) == "accusative" for x in frame.clitics):
        return None
    has_rival = any(x.kind == NOUN and not x.preposition for x in verb.dependents if x is not unit)
    if has_rival or unit.sort == TIME or not frame.is_tensed or verb.agreement != unit.agreement:
        return None
    usage = record.usage
    if frame.lemma in usage.predicates.done_to_things and is_repeated(record, frame, unit):
        return None
    affects = frame.lemma in usage.predicates.done_to_people | usage.verbs.experiencing
    is_dislocated = unit.determiner != "indefinite" and is_repeated(record, frame, unit)
    return {NSUBJ} if affects or record.in_story or not is_dislocated else None


def _one_object(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """After *lo despertó*, a noun is no object. Before it, it may be: *la carta la leyó Eva*."""
    has_object = any(record.sort_of(clitic) == "accusative" for clitic in frame.clitics)
    is_noun = unit.type == "common" or (unit.type == "proper" and not unit.preposition)
    return ANY - {OBJ} if has_object and is_noun and unit.place > frame.verb.place else None


def _subject_follows(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """As in *llegó el tren*, *le duele la cabeza* and *empezó la película*."""
    verbs, lemma = record.usage.verbs, frame.lemma
    if not _follows(frame, unit) or not frame.is_tensed or unit.kind != NOUN:
        return None
    if agreement(record, frame, unit) == DIFFERS or _has_earlier_subject(record, frame):
        return None
    has_dative = any(word not in record.usage.reflexive for word in frame.proclitics)
    if lemma in verbs.experiencing and has_dative:
        return {NSUBJ}
    if unit.sort == TIME or not unit.determiner:
        return None
    opens_text = record.is_a(frame, "starting") and frame.verb.place == 0
    is_shown = lemma in verbs.presenting or (opens_text and unit.sort not in (PERSON, PLACE))
    return {NSUBJ} if is_shown else None


def _subject_of_infinitive(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *al apagarse la luz* and *al llegar el tren*, an infinitive has a subject of its own."""
    verb = frame.verb
    is_contracted = bool(verb.prepositions) and bool(verb.prepositions[-1].features)
    if not is_contracted or not _follows(frame, unit) or unit.sort == TIME:
        return None
    is_pronominal = any(clitic.word in record.usage.reflexive for clitic in frame.clitics)
    takes_none = record.is_a(frame, "appearing") or record.is_a(frame, "intransitive")
    is_own = is_pronominal and not record.is_a(frame, "self_serving")
    return {NSUBJ} if takes_none or is_own else None


def _bare_noun_does_not_act(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *no refiere fiebre ni tos*, a singular noun with no determiner is no subject."""
    is_bare = unit.detail == "-common" and unit.agreement == "singular"
    if not is_bare or not _follows(frame, unit) or frame.is_passive or frame.proclitics:
        return None
    classes = record.grammar.verb_classes.get(frame.lemma, ())
    takes_none = not {"appearing", "pleasing", "intransitive", "moving"}.isdisjoint(classes)
    return None if takes_none else ANY - {NSUBJ}


def _needed_object(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *tienen dos perros*, the one phrase is the object that the verb cannot do without."""
    verb = frame.verb
    if not _follows(frame, unit) or not record.is_transitive(frame) or frame.is_passive:
        return None
    is_definite = unit.determiner not in ("indefinite", "numeral")
    is_someone = is_definite and unit.sort in (PERSON, NAME, GROUP)
    has_object = any(x.person == "3" and record.sort_of(x) != "dative" for x in frame.clitics)
    if is_someone or unit.sort == TIME or has_object:
        return None
    has_rival = any(
        x is not unit and not x.preposition and x.kind != ADVERB for x in verb.dependents
    )
    is_comment = verb.marks.endswith((",", "-", '"')) and verb.relation != CONJUNCT
    return None if has_rival or is_comment else ANY - {NSUBJ}


def _passive_with_bare_noun(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *se descartó neumonía* and *se venden pisos*, the noun is the grammatical subject."""
    is_bare_thing = unit.detail == "-common" and unit.sort not in BEINGS
    if not record.has_reflexive(frame) or not is_bare_thing:
        return None
    if record.is_a(frame, "self_serving") or _has_earlier_subject(record, frame):
        return None
    is_main = record.clause_kind(frame.verb) == "main" and not record.previous(frame.verb)
    agrees = agreement(record, frame, unit) != DIFFERS
    return {NSUBJ} if is_main and agrees and _follows(frame, unit) else None


def _doubled_recipient(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *le dio pan a Eva*, the person is what the clitic repeats."""
    pronouns = (record.usage.pronouns.get(clitic.word) for clitic in frame.clitics)
    numbers = {pronoun.number for pronoun in pronouns if pronoun and pronoun.sort == "dative"}
    features = unit.core.features
    agrees = features.get("number", "singular") in numbers and features.get("person", "3") == "3"
    is_dative = unit.preposition == record.usage.prepositions.dative
    if not (is_dative and agrees and unit.sort == PERSON):
        return None
    return {IOBJ, NONE} if record.is_a(frame, "telling") else {IOBJ, OBJ, NONE}


def _recipient_of_gift(record: Record, frame: Frame, unit: Unit) -> Set[str] | None:
    """In *cedió el solar a una fundación*, what has *a* is a recipient and no place."""
    is_dative = unit.preposition == record.usage.prepositions.dative
    is_given = record.is_a(frame, "giving")
    has_object = any(x.relation == OBJECT and not x.preposition for x in frame.verb.dependents)
    if not (is_dative and is_given and (has_object or frame.is_passive)):
        return None
    noun = (record.host(frame.verb) or unit) if unit.kind == RELATIVE else unit
    is_receiver = noun.sort == PERSON or (noun.sort == GROUP and not record.is_a(frame, "carrying"))
    return {IOBJ, NONE} if is_receiver else None


def _follows(frame: Frame, unit: Unit) -> bool:
    """Whether a phrase comes right after its verb."""
    return unit.place == frame.verb.place + 1 and not unit.marks


def _has_earlier_subject(record: Record, frame: Frame) -> bool:
    """Whether a phrase before the verb could be its subject."""
    return any(
        unit.kind in (NOUN, RELATIVE)
        and not unit.preposition
        and unit.sort != TIME
        and agreement(record, frame, unit) != DIFFERS
        for unit in frame.verb.left
    )


@cache
def _chosen(names: tuple[Constraint, ...], has_preposition: bool) -> list[Rule]:
    rules = _WITH_PREPOSITION if has_preposition else _WITHOUT_PREPOSITION
    return [rule for rule in rules if rule.__name__.removeprefix("_") in names]


_WITHOUT_PREPOSITION: tuple[Rule, ...] = (
    _subject_agrees,
    _subject_of_tag,
    _name_given,
    _time_says_when,
    _time_after_verb,
    _fronted_object,
    _subject_before_clitic,
    _one_object,
    _subject_follows,
    _subject_of_infinitive,
    _bare_noun_does_not_act,
    _needed_object,
    _passive_with_bare_noun,
)
_WITH_PREPOSITION: tuple[Rule, ...] = (_one_object, _doubled_recipient, _recipient_of_gift)
