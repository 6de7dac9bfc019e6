"""Finding the words and gaps that point to a third person, and what they say about it."""

from collections.abc import Iterator

from msgspec import Struct

from pysupp.records import Node, Token
from pysupp.resolution import omission
from pysupp.resolution.draft import Draft
from pysupp.resolution.mentions import Clause, Mention
from pysupp.resolution.transitions import OBJECT, SUBJECT
from pysupp.resolution.words import spelling
from pysupp.tagging.spanish import hosts

# The sorts of anaphor that have preferences of their own.
ZERO, ACCUSATIVE, DATIVE, STRESSED = "zero", "accusative", "dative", "stressed"
DEMONSTRATIVE, POSSESSIVE = "demonstrative", "possessive"
# Those that need none: the subject, nothing that is a noun phrase, and the speaker or hearer.
REFLEXIVE, NEUTER, DEICTIC = "reflexive", "neuter", "deictic"

_M, _F, _SG, _PL = "masculine", "feminine", "singular", "plural"
_PRONOUNS: dict[str, tuple[str, str | None, str | None]] = {
    "él": (STRESSED, _M, _SG),
    "ella": (STRESSED, _F, _SG),
    "ellos": (STRESSED, _M, _PL),
    "ellas": (STRESSED, _F, _PL),
    "lo": (ACCUSATIVE, _M, _SG),
    "la": (ACCUSATIVE, _F, _SG),
    "los": (ACCUSATIVE, _M, _PL),
    "las": (ACCUSATIVE, _F, _PL),
    "le": (DATIVE, None, _SG),
    "les": (DATIVE, None, _PL),
    **dict.fromkeys(["se", "sí", "consigo"], (REFLEXIVE, None, None)),
    **dict.fromkeys(["ello", "esto", "eso", "aquello"], (NEUTER, None, None)),
}
_POSSESSIVES = frozenset(["su", "sus", "suyo", "suya", "suyos", "suyas"])
_HOST_ENDINGS = {"infinitive": "r", "gerund": "ndo", "imperative": ""}
_COPULAS = frozenset(["ser", "estar", "parecer", "quedar", "resultar", "seguir", "sentir"])


class Anaphor(Struct, eq=False):
    sort: str
    mention: Mention
    word: str
    gender: str | None = None
    number: str | None = None


def pronoun(draft: Draft, mention: Mention) -> Anaphor | None:
    """The anaphor that a mention is, if it is a pronoun of the third person."""
    word, features = spelling(draft.tokens[mention.position]), mention.features
    if word not in _PRONOUNS:
        if features.get("type") != "demonstrative":
            return None
        return Anaphor(DEMONSTRATIVE, mention, word, features.get("gender"), features.get("number"))
    sort, gender, number = _PRONOUNS[word]
    clause = mention.clause
    if word == "se" and "person" not in features:  # The passive and the impersonal se.
        return None
    if word == "se" and features.get("type") == "personal" and clause:
        sort = DATIVE if any(clitic.startswith("l") for clitic in clause.clitics) else sort
    following = draft.tokens[mention.position + 1 : mention.position + 2]
    if sort == ACCUSATIVE and [*map(spelling, following)] in (["que"], ["cual"]):
        return None  # Universal Dependencies calls the article of "lo que" a pronoun.
    if word == "lo" and clause and clause.word in ("ser", "estar", "parecer"):
        sort = NEUTER
    return Anaphor(sort, mention, word, gender, number)


def possessives(draft: Draft) -> Iterator[Anaphor]:
    for mention in draft.possessives:
        if (word := spelling(draft.tokens[mention.position])) in _POSSESSIVES:
            yield Anaphor(POSSESSIVE, mention, word)


def enclitics(draft: Draft, clause: Clause) -> Iterator[Anaphor]:
    """The pronouns written as one word with a verb, as in *pedírselo*."""
    for verb in clause.verb.children:
        if (ending := _HOST_ENDINGS.get(verb.features.get("mood", ""))) is None:
            continue
        clitics = _clitics(draft.tokens[verb.start], ending)
        for word in clitics:
            if word in _PRONOUNS:
                sort, gender, number = _PRONOUNS[word]
                sort = DATIVE if word == "se" and clitics[-1].startswith("l") else sort
                mention = Mention(verb, clause.verb, verb.start, {}, "", clause, None)
                yield Anaphor(sort, mention, word, gender, number)


def omitted_subject(draft: Draft, clause: Clause) -> Anaphor:
    """A new, empty noun phrase, with the features that the verb and its predicate give it."""
    verb, gender = clause.verb, _predicated_gender(clause)
    features = {"gender": gender} if gender else {}
    features |= {
        name: verb.features[name] for name in ("number", "person") if name in verb.features
    }
    at = omission.first_slot(draft, clause).start
    marker = f"z{draft.number}_{verb.start}"
    node = Node("np", at, at, (), None, features, marker, (), SUBJECT)
    clause.subject = Mention(node, clause.node, verb.start, features, SUBJECT, clause, None)
    sort = ZERO if omission.is_third_person(clause) else DEICTIC
    return Anaphor(sort, clause.subject, "∅", gender, features.get("number"))


def _predicated_gender(clause: Clause) -> str | None:
    """As in *fue detenida* and *está cansada*. After *haber*, a participle does not agree."""
    last, predicate = clause.verb.children[-1], clause.slots.get(OBJECT)
    if last.features.get("gender") == _F:
        return _F
    if clause.word in _COPULAS and predicate and predicate.category == "adjectivePhrase":
        return predicate.features.get("gender")
    return None


def _clitics(token: Token, ending: str) -> tuple[str, ...]:
    word = spelling(token)
    if token.clitics or word.endswith(("r", "ndo")):
        return token.clitics
    return next((found for host, found in hosts(word) if host.endswith(ending)), ())
