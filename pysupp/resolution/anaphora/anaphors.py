"""Finding the words and gaps that point to someone or something, and what they say about it."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from pysupp.core.records import Node
from pysupp.language.resolution_data import Pronoun, ResolutionData
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Clause, Mention
from pysupp.resolution.record.categories import ADJECTIVE_PHRASE, NP, OBJECT, SUBJECT
from pysupp.resolution.record.frames import Clitic, Frame
from pysupp.resolution.record.functions import IOBJ
from pysupp.resolution.record.lexicon import PERSON, spelling
from pysupp.resolution.record.record import Record

# The sorts of anaphor that have preferences of their own.
ZERO, ACCUSATIVE, DATIVE, STRESSED = "zero", "accusative", "dative", "stressed"
DEMONSTRATIVE, POSSESSIVE, DESCRIPTION = "demonstrative", "possessive", "description"
# Those that need none: the subject, and nothing that is a noun phrase.
REFLEXIVE, NEUTER = "reflexive", "neuter"

ANIMATE, INANIMATE = "animate", "inanimate"
_ANIMACY: dict[str | None, str] = {"people": ANIMATE, "things": INANIMATE}


class Anaphor(Struct, eq=False):
    """A word or a gap that points to someone or something, with what it shows of its referent."""

    sort: str
    mention: Mention
    word: str
    gender: str | None = None
    number: str | None = None
    animacy: str = ""
    cue: str = ""
    """The word that demands that animacy."""
    frame: Frame | None = None
    """The frame of its verb, if it is a clitic or an omitted subject."""
    clitic: Clitic | None = None
    subject: Mention | None = None
    """The subject of its clause, stated or understood."""
    participant: str = ""
    """The speaker or the hearer, if it is one of these and so has no antecedent."""
    chance: float = 1.0
    """The chance that it is that ``participant``."""
    predicate: str = ""
    """The copula and the form of an adjective that is said of it, and is in no list."""
    follows: str = ""
    """For an omitted subject, who the subject before it was."""
    function: str = ""
    """What it is to its verb, if it is a phrase of its own."""
    stands_for: str | None = None
    """``people``, ``things`` or ``either``, where the language's pronouns tell them apart."""

    @property
    def group(self) -> str:
        """The anaphors with which it shares its preferences."""
        return f"{self.sort} for {self.stands_for}" if self.stands_for else self.sort


def pronoun(draft: Draft, record: Record, mention: Mention) -> Anaphor | None:
    """The anaphor that a mention is, if it is a pronoun of the third person."""
    at, features, usage = mention.position, mention.features, draft.usage
    word = draft.form(at)
    if features.get("type") == "possessive":
        return None
    if word not in usage.pronouns:
        if features.get("type") != "demonstrative" or draft.has_link("noun-ellipsis", at):
            return None
        return Anaphor(DEMONSTRATIVE, mention, word, features.get("gender"), features.get("number"))
    frame = record.frame_at(mention.clause.verb.start) if mention.clause else None
    clitic = next((x for x in frame.clitics if x.position == at), None) if frame else None
    anaphor = _of_pronoun(usage, mention, word, frame, clitic)
    own = (unit for unit in frame.verb.dependents if unit.position == at) if frame else iter(())
    anaphor.function = next((unit.function for unit in own), "")
    if anaphor.sort == REFLEXIVE and word in usage.reflexive and "person" not in features:
        return None  # Its tag says that it marks a passive or an impersonal verb.
    is_article = (
        anaphor.sort == ACCUSATIVE and draft.form(at + 1) in usage.articles.before_relatives
    )
    return None if is_article else anaphor


def enclitics(draft: Draft, clause: Clause, frame: Frame) -> Iterator[Anaphor]:
    """The pronouns written as one word with a verb, as in *pedírselo* and the older *mirólo*."""
    for clitic in frame.clitics:
        if clitic.is_enclitic and clitic.word in draft.usage.pronouns:
            verb = next(word for word in clause.verb.children if word.end > clitic.position)
            mention = Mention(verb, clause.verb, clitic.position, {}, "", clause, None)
            yield _of_pronoun(draft.usage, mention, clitic.word, frame, clitic)


def _of_pronoun(
    usage: ResolutionData, mention: Mention, word: str, frame: Frame | None, clitic: Clitic | None
) -> Anaphor:
    known = usage.pronouns[word]
    sort = DATIVE if clitic and clitic.function == IOBJ else known.sort
    anaphor = Anaphor(sort, mention, word, known.gender, known.number, frame=frame, clitic=clitic)
    return _with_own_animacy(anaphor, known) or _with_animacy(anaphor, usage)


def _with_own_animacy(anaphor: Anaphor, known: Pronoun) -> Anaphor | None:
    """The anaphor, if its word says by itself what it stands for, as *she* and *it* do."""
    anaphor.stands_for, anaphor.cue = known.stands_for, anaphor.word
    anaphor.animacy = _ANIMACY.get(known.stands_for, "")
    return anaphor if known.stands_for else None


def doubled(draft: Draft, anaphor: Anaphor) -> Mention | None:
    """The phrase that a clitic repeats, as in *le di pan a Ana* and *el pan lo trajo Ana*."""
    if not (anaphor.clitic and (phrase := anaphor.clitic.doubles)):
        return None
    if phrase.is_relative and anaphor.mention.clause:
        return anaphor.mention.clause.host
    return next((x for x in draft.mentions if x.position == phrase.position), None)


def possessives(draft: Draft) -> Iterator[Anaphor]:
    for mention in draft.possessives:
        if (word := spelling(draft.tokens[mention.position])) in draft.usage.possessives:
            anaphor = Anaphor(POSSESSIVE, mention, word)
            if owner := draft.usage.pronouns.get(word):
                anaphor.gender, anaphor.number = owner.gender, owner.number
                _with_own_animacy(anaphor, owner)
            if (
                not anaphor.animacy
                and mention.host
                and mention.host.lemma in draft.usage.predicates.owned_by_people
            ):
                anaphor.animacy = ANIMATE
                anaphor.cue = f"{word} {spelling(draft.tokens[mention.host.position])}"
            yield anaphor


def omitted_subject(draft: Draft, clause: Clause, frame: Frame, person: str) -> Anaphor:
    """A new, empty noun phrase, with the features that the verb and its predicate give it."""
    verb, predicate = clause.verb, _predicate(draft, clause)
    number, gender = verb.features.get("number"), predicate and predicate.features.get("gender")
    stated = {"gender": gender, "number": number, "person": person}
    gap = draft.omitted_subject(clause)
    gap.features = {name: value for name, value in stated.items() if value}
    gap.node = replace(gap.node, features=gap.features)
    infinitive = clause.word + "".join(x for x in clause.clitics if x in draft.usage.reflexive)
    cue = spelling(draft.tokens[predicate.head_position]) if predicate else infinitive
    animacy = _of_subject(draft, clause, predicate)
    anaphor = Anaphor(ZERO, gap, "∅", gender or None, number, animacy, cue, frame)
    if predicate and not animacy:
        is_participle = "participial" in (x.features.get("type") for x in predicate.walk())
        anaphor.predicate = f"{clause.word} and a participle: {is_participle}"
    return anaphor


def _of_subject(draft: Draft, clause: Clause, predicate: Node | None) -> str:
    """The animacy that a verb demands of its subject. A passive demands that of an object."""
    usage, last = draft.usage, clause.verb.children[-1]
    as_object = _of_object(clause.word, usage)
    if predicate is last:
        auxiliary = draft.words.lemma(draft.tokens[clause.verb.children[-2].start])
        if as_object or auxiliary in usage.passive_auxiliaries:
            return as_object
    elif (
        as_object == INANIMATE
        and clause.clitics
        and not (clause.has_object_clitic or clause.object)
    ):
        return INANIMATE
    said = draft.words.lemma(draft.tokens[predicate.head_position]) if predicate else clause.word
    if said in usage.predicates.of_people or (predicate and predicate.category == NP):
        return ANIMATE
    return INANIMATE if said in usage.predicates.of_things else ""


def _of_object(verb: str, usage: ResolutionData) -> str:
    if verb in usage.predicates.done_to_people:
        return ANIMATE
    return INANIMATE if verb in usage.predicates.done_to_things else ""


def _with_animacy(pronoun: Anaphor, usage: ResolutionData) -> Anaphor:
    """Add the animacy that is demanded in *ella vino*, *la despertó*, *lo leyó* and *le dijo*."""
    mention, sort = pronoun.mention, pronoun.sort
    verb = mention.clause.word if mention.clause else ""
    if sort == STRESSED and mention.role == SUBJECT:
        pronoun.animacy, pronoun.cue = ANIMATE, pronoun.word
    elif sort == ACCUSATIVE:
        pronoun.animacy, pronoun.cue = _of_object(verb, usage), verb + pronoun.word
    elif sort == DATIVE and verb in usage.predicates.directed_to_people:
        pronoun.animacy, pronoun.cue = ANIMATE, verb + pronoun.word
    return pronoun


def _predicate(draft: Draft, clause: Clause) -> Node | None:
    """What agrees with the subject, as in *fue detenida*, *está cansada* and *es médica*."""
    verbs, slots, tokens = draft.usage.verbs, clause.verb.children, draft.tokens
    if slots[-1].features.get("mood") == "participle":
        is_passive = slots[1:] and draft.words.lemma(tokens[slots[-2].start]) in verbs.copulas
        return slots[-1] if is_passive else None
    predicate = clause.slots.get(OBJECT)
    if clause.word not in verbs.copulas or predicate is None:
        return None
    if predicate.category == ADJECTIVE_PHRASE:
        return predicate
    noun = clause.object.referent if clause.object and clause.word in verbs.equating else None
    is_occupation = noun and noun.entity.noun_class == PERSON and noun.determiner == "no"
    return predicate if is_occupation and noun and not noun.is_name else None
