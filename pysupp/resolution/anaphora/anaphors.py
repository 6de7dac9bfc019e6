"""Finding the words and gaps that point to someone or something, and what they say about it."""

from collections.abc import Iterable, Iterator

from msgspec import Struct
from msgspec.structs import replace

from pysupp.core.records import Node
from pysupp.language.usage import Usage
from pysupp.resolution.analysis.categories import ADJECTIVE_PHRASE, NP, OBJECT, SUBJECT
from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause, Mention
from pysupp.resolution.analysis.words import PERSON, spelling

# The sorts of anaphor that have preferences of their own.
ZERO, ACCUSATIVE, DATIVE, STRESSED = "zero", "accusative", "dative", "stressed"
DEMONSTRATIVE, POSSESSIVE, DESCRIPTION = "demonstrative", "possessive", "description"
# Those that need none: the subject, and nothing that is a noun phrase.
REFLEXIVE, NEUTER = "reflexive", "neuter"

ANIMATE, INANIMATE = "animate", "inanimate"


class Anaphor(Struct, eq=False):
    sort: str
    mention: Mention
    word: str
    gender: str | None = None
    number: str | None = None
    animacy: str = ""
    cue: str = ""
    """The word that demands that animacy."""
    chance: float = 1.0
    """That there is an anaphor here at all."""
    participant: str = ""
    """The speaker or the hearer, if it is one of these and so has no antecedent."""
    follows: str = ""
    """For an omitted subject, who the subject before it was."""


def pronoun(draft: Draft, mention: Mention) -> Anaphor | None:
    """The anaphor that a mention is, if it is a pronoun of the third person."""
    word, features, usage = spelling(draft.tokens[mention.position]), mention.features, draft.usage
    known, clause = usage.pronouns.get(word), mention.clause
    if known is None:
        if features.get("type") != "demonstrative" or draft.has_link(
            "noun-ellipsis", mention.position
        ):
            return None
        return Anaphor(DEMONSTRATIVE, mention, word, features.get("gender"), features.get("number"))
    sort: str = known.sort
    if word == usage.reflexive:
        if "person" not in features:  # It marks a passive or an impersonal verb.
            return None
        if clause and has_object(clause.clitics, usage):
            sort = DATIVE if features.get("type") == "personal" else sort
    following = map(spelling, draft.tokens[mention.position + 1 : mention.position + 2])
    if sort == ACCUSATIVE and not usage.articles.before_relatives.isdisjoint(following):
        return None
    return _with_animacy(Anaphor(sort, mention, word, known.gender, known.number), usage)


def possessives(draft: Draft) -> Iterator[Anaphor]:
    for mention in draft.possessives:
        if (word := spelling(draft.tokens[mention.position])) in draft.usage.possessives:
            anaphor = Anaphor(POSSESSIVE, mention, word)
            if mention.host and mention.host.lemma in draft.usage.predicates.owned_by_people:
                anaphor.animacy = ANIMATE
                anaphor.cue = f"{word} {spelling(draft.tokens[mention.host.position])}"
            yield anaphor


def enclitics(draft: Draft, clause: Clause) -> Iterator[Anaphor]:
    """The pronouns written as one word with a verb, as in *pedírselo* and the older *mirólo*."""
    usage = draft.usage
    for verb in clause.verb.children:
        token, mood = draft.tokens[verb.start], verb.features.get("mood", "")
        clitics = token.clitics
        if not clitics and mood in ("infinitive", "gerund", "imperative"):
            clitics = draft.words.morphology.clitics(spelling(token), mood)
        for word in clitics:
            if known := usage.pronouns.get(word):
                is_dative = word == usage.reflexive and has_object(clitics, usage)
                mention = Mention(verb, clause.verb, verb.start, {}, "", clause, None)
                sort = DATIVE if is_dative else known.sort
                yield _with_animacy(Anaphor(sort, mention, word, known.gender, known.number), usage)


def omitted_subject(draft: Draft, clause: Clause, person: str) -> Anaphor:
    """A new, empty noun phrase, with the features that the verb and its predicate give it."""
    verb, predicate = clause.verb, _predicate(draft, clause)
    number, gender = verb.features.get("number"), predicate and predicate.features.get("gender")
    stated = {"gender": gender, "number": number, "person": person}
    gap = draft.omitted_subject(clause)
    gap.features = {name: value for name, value in stated.items() if value}
    gap.node = replace(gap.node, features=gap.features)
    infinitive = clause.word + "".join(x for x in clause.clitics if x == draft.usage.reflexive)
    cue = spelling(draft.tokens[predicate.head_position]) if predicate else infinitive
    animacy = _of_subject(draft, clause, predicate)
    return Anaphor(ZERO, gap, "∅", gender or None, number, animacy, cue)


def _of_subject(draft: Draft, clause: Clause, predicate: Node | None) -> str:
    """The animacy that is demanded of it. That of a passive is its verb's object."""
    usage, last = draft.usage, clause.verb.children[-1]
    as_object = _of_object(clause.word, usage)
    if predicate is last:
        auxiliary = draft.words.lemma(draft.tokens[clause.verb.children[-2].start])
        if as_object or auxiliary == usage.verbs.equating:
            return as_object
    elif as_object == INANIMATE and clause.clitics == (usage.reflexive,) and not clause.object:
        return INANIMATE
    said = draft.words.lemma(draft.tokens[predicate.head_position]) if predicate else clause.word
    if said in usage.predicates.of_people or (predicate and predicate.category == NP):
        return ANIMATE
    return INANIMATE if said in usage.predicates.of_things else ""


def _of_object(verb: str, usage: Usage) -> str:
    if verb in usage.predicates.done_to_people:
        return ANIMATE
    return INANIMATE if verb in usage.predicates.done_to_things else ""


def _with_animacy(pronoun: Anaphor, usage: Usage) -> Anaphor:
    """As in *ella vino*, *la despertó*, *lo leyó* and *le dijo*."""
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
    noun = clause.object.referent if clause.object and clause.word == verbs.equating else None
    is_occupation = noun and noun.entity.noun_class == PERSON and noun.determiner == "no"
    return predicate if is_occupation and noun and not noun.is_name else None


def has_object(clitics: Iterable[str], usage: Usage) -> bool:
    """Whether one is an object of the third person, before which the reflexive is a dative."""
    known = (usage.pronouns.get(clitic) for clitic in clitics)
    return any(pronoun and pronoun.sort == ACCUSATIVE for pronoun in known)
