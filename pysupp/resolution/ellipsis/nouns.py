"""A missing noun, after an article, a demonstrative, a possessive, a numeral or a quantifier."""

from itertools import islice, takewhile
from typing import NamedTuple

from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Mention, agree

NOUNS = 20
"""How many nouns back a missing one is looked for, in this sentence and the one before."""

_ADJECTIVE, _RELATIVE, _QUANTITY = "adjective", "relative", "quantity"
_DEMONSTRATIVE, _POSSESSIVE = "demonstrative", "possessive"
_OF_TYPE = {
    "numeral": _QUANTITY,
    "indefinite": _QUANTITY,
    "demonstrative": _DEMONSTRATIVE,
    "possessive": _POSSESSIVE,
}
_ALIKE = "has a modifier of the same kind"
_STRONG, _ENOUGH, _LEAD = 12, 12, 4
# About how often a link is right: with a strong reason, and with several weak ones.
_CONFIDENCE = {True: 0.85, False: 0.65}


class _Gap(NamedTuple):
    remnant: str
    """What is left of the phrase: one of the kinds above, or a preposition."""
    is_sure: bool
    """Whether the phrase cannot be whole. *Los ricos* and *dos* can."""


def fill(draft: Draft) -> None:
    for mention in draft.mentions:
        gap = _gap(draft, mention) if mention.node.children else None
        if gap and not any(draft.has_link("noun-ellipsis", at) for at in _opening(mention)):
            _fill(draft, mention, gap)


def _opening(mention: Mention) -> range:
    return range(mention.node.start - 1, mention.position + 1)


def _gap(draft: Draft, mention: Mention) -> _Gap | None:
    phrase, type = mention.node, mention.features.get("type")
    first, head = phrase.children[0], mention.position
    if type == "proper" or _is_coordination(mention):
        return None
    if type == "common":
        return _Gap(_ADJECTIVE, False) if _is_misread(draft, mention) else None
    for slot, modifier in zip(phrase.children[:3], phrase.children[1:4], strict=False):
        if slot.category == "noun" and 0 < slot.start == slot.end and modifier.children:
            return _headless(draft, mention, slot.start, modifier.category, modifier.head_position)
    word, opening = draft.form(head), draft.form(first.start).partition("_")[0]
    if type == "possessive":
        is_definite = opening in draft.usage.articles.definite
        return _Gap(_POSSESSIVE, not _may_mean_people(mention)) if is_definite else None
    if _is_partitive(draft, head + 1) or word in draft.usage.pronouns:
        return None
    if type == "demonstrative":
        return _Gap(_DEMONSTRATIVE, False)
    if _is_label(draft, head) or _shares_the_next_noun(draft, head):
        return None
    is_figure = type is None and word.isdigit() and len(word) < 4 and mention.role == "object"
    is_count = is_figure or _counts(draft, head)
    is_bare = first.start == head or draft.form(head - 1) not in draft.usage.articles.definite
    return _Gap(_QUANTITY, False) if is_count and is_bare else None


def _is_partitive(draft: Draft, at: int) -> bool:
    """As in *dos de ellos* and *cientos de libros*, but not in *uno de Borges*."""
    if draft.form(at) not in draft.usage.ellipsis.partitive or at + 1 >= len(draft.tokens):
        return False
    following = draft.word(at + 1).features
    if draft.form(at - 1) in draft.usage.ellipsis.collective:
        return True
    return following.get("type") not in ("proper", "common", "qualifying")


def _is_label(draft: Draft, at: int) -> bool:
    """As the numerals are in *el número uno* and *los capítulos ocho y nueve*."""
    if draft.form(at - 1) in draft.usage.ellipsis.listing and _type(draft, at - 2) == "numeral":
        at -= 2
    is_definite = draft.form(at - 2) in draft.usage.articles.definite
    return is_definite and _type(draft, at - 1) == "common" and _counts(draft, at)


def _shares_the_next_noun(draft: Draft, at: int) -> bool:
    """As *uno* does in *entre uno y tres días*."""
    is_joined = draft.form(at + 1) in draft.usage.ellipsis.listing
    return is_joined and (_type(draft, at + 2), _type(draft, at + 3)) == ("numeral", "common")


def _type(draft: Draft, at: int) -> str | None:
    return draft.word(at).features.get("type") if 0 <= at < len(draft.tokens) else None


def _counts(draft: Draft, at: int) -> bool:
    known = draft.usage.ellipsis
    if draft.form(at - 1) in known.distributive or draft.form(at) in known.whole:
        return False
    return _type(draft, at) == "numeral" or draft.lemma(at) in known.quantifiers


def _is_misread(draft: Draft, mention: Mention) -> bool:
    """Taggers take *azul* for a noun in *el azul*. But *el alemán* may well be one."""
    simple, head, usage = mention.node.children[0], mention.position, draft.usage
    if (simple.start, simple.end) != (head - 1, head + 1):
        return False
    if draft.form(simple.start) not in usage.articles.definite:
        return False
    if mention.node.role == "conjunct":
        return draft.may_be_adjective(head)
    is_listed = mention.lemma in usage.ellipsis.adjectives | usage.predicates.of_things
    return is_listed and mention.node.end == simple.end


def _headless(draft: Draft, mention: Mention, at: int, modifier: str, head: int) -> _Gap | None:
    """A determiner, an empty noun and a modifier. After the neuter *lo*, no noun is missing."""
    determiner, word, usage = draft.form(at - 1), draft.form(head), draft.usage
    if determiner == usage.articles.neuter or word.startswith(tuple(usage.not_modifiers)):
        return None
    if determiner not in usage.articles.definite:
        kind = _OF_TYPE.get(_type(draft, at - 1) or "")
        is_alone = kind != _POSSESSIVE and not _is_partitive(draft, at)
        is_alone = is_alone and not _is_label(draft, at - 1)
        is_known = kind != _QUANTITY or _counts(draft, at - 1)
        return _Gap(kind, False) if kind and is_alone and is_known else None
    if modifier != "pp":
        if modifier != _RELATIVE and _type(draft, head + 1) in ("common", "proper"):
            return None  # That is its noun: el laborista Blair, el cuarto trimestre.
        return _Gap(_RELATIVE if modifier == _RELATIVE else _ADJECTIVE, False)
    return _Gap(usage.spellings.get(word, word), not _may_mean_people(mention))


def _may_mean_people(mention: Mention) -> bool:
    """As *los suyos* and *los de arriba* do."""
    return {"gender": "masculine", "number": "plural"}.items() <= mention.features.items()


def _fill(draft: Draft, mention: Mention, gap: _Gap) -> None:
    """Take the noun of the same gender that is most parallel, if it has a clear lead."""
    is_degree = bool(draft.clauses) and draft.form(mention.position) in draft.usage.ellipsis.degrees
    sentences = 1 if is_degree else 2
    near = takewhile(lambda found: found[0] < sentences, draft.earlier(mention.node.start))
    nouns = ((back, noun) for back, noun in near if _has_noun(noun))
    ranked, clashes = [], []
    for distance, (back, noun) in enumerate(islice(nouns, NOUNS)):
        if back and gap.remnant == _QUANTITY and noun.role not in ("subject", "object", ""):
            continue  # A later sentence counts only what an earlier one was about.
        there = draft.previous if back and draft.previous else draft
        is_same = there.lemma(noun.node.start) == draft.lemma(mention.position)
        if gap.remnant == _DEMONSTRATIVE and is_same:
            continue  # With no contrast, as in "estas casas... éstas", it is a pronoun.
        if not agree(mention, noun, "gender"):
            clashes.append(f"“{noun.text}”")
        elif noun.lemma != mention.lemma:
            reasons = _reasons(draft, mention, gap, there, noun)
            ranked.append((sum(reasons.values()) - distance / 2 - 2 * back, reasons, noun))
    if not ranked:
        return
    ranked.sort(key=lambda found: -found[0])
    score, reasons, best = ranked[0]
    rival = next((other for other, _, noun in ranked if noun.lemma != best.lemma), None)
    is_strong = max(reasons.values(), default=0) >= _STRONG
    is_clear = rival is None or score - rival >= _LEAD
    is_parallel = _ALIKE in reasons and (gap.is_sure or sum(reasons.values()) >= _ENOUGH)
    is_counted = _ALIKE in reasons and gap.remnant != _ADJECTIVE
    is_answer = gap.remnant == _QUANTITY and not draft.clauses
    is_called_for = gap.is_sure or is_counted or is_answer or _picks_from(mention, gap, best)
    is_only = rival is None and is_called_for and _is_argument(best)
    if is_strong or is_only or (is_clear and is_parallel):
        gender = mention.features.get("gender")
        why = [f"It is {gender}, so its noun is not that of {clashes[0]}."] if clashes else []
        grounds = " and ".join(list(reasons)[:2]) or "is the only one near"
        why.append(f"It lacks a noun, and “{best.text}” {grounds}.")
        draft.fill_noun(mention, best, why=why, confidence=_CONFIDENCE[is_strong])


def _picks_from(mention: Mention, gap: _Gap, noun: Mention) -> bool:
    """As in *tenía dos barcas y vendió la grande*, and in *perdí el billete y compré otro*."""
    if noun.role != "object" or mention.role not in ("subject", "object") or mention.host:
        return False
    if gap.remnant == _QUANTITY:
        follows = mention.clause is not None and mention.clause.verb.start < mention.position
        return follows and mention.role == "object" and mention.node.end == mention.position + 1
    opening = noun.node.children[0].children[:2]
    is_set = any(slot.features.get("type") in ("numeral", "indefinite") for slot in opening)
    is_member = mention.features.get("number") == "singular" != noun.features.get("number")
    return gap.remnant == _ADJECTIVE and is_set and is_member


def _is_coordination(mention: Mention) -> bool:
    return any(slot.role == "conjunct" for slot in mention.node.children[:2])


def _has_noun(mention: Mention) -> bool:
    return mention.features.get("type") == "common" and not _is_coordination(mention)


def _reasons(
    draft: Draft, mention: Mention, gap: _Gap, there: Draft, noun: Mention
) -> dict[str, int]:
    """What speaks for a noun, the weightiest first."""
    clause, other, equating = mention.clause, noun.clause, draft.usage.verbs.equating
    known, is_alike = draft.usage.ellipsis, gap.remnant in _modifiers(there, noun)
    is_noun = mention.features.get("type") == "common"  # To its tagger, it lacks nothing.
    # A phrase that could be whole is taken to lack a noun only if its model is built alike.
    may_lack = gap.is_sure or is_alike or gap.remnant == _RELATIVE
    has_number = agree(mention, noun, "number")
    may_define = has_number and not is_noun and gap.remnant not in (_QUANTITY, _DEMONSTRATIVE)
    is_predicate = clause is not None and clause.word == equating and mention.role == "object"
    is_its_subject = is_predicate and clause is not None and clause.subject is noun
    is_beside = mention.role == "apposition" and mention.host is noun and noun.host is None
    is_sister = noun.parent is mention.parent and mention.node.role == "conjunct"
    has_role = noun.role == mention.role and bool(noun.host) == bool(mention.host)
    has_verb = bool(clause and other and clause is not other and clause.word == other.word)
    is_repeated = has_verb and not is_predicate and _is_argument(mention) and _is_argument(noun)
    before = draft.form(mention.node.start - 1)
    is_compared = there is draft and before in known.comparing and may_lack
    is_compared = is_compared and (mention.role != "subject" or gap.is_sure)
    is_example = is_compared and gap.is_sure and _is_exemplified(draft, noun, mention)
    worth = {
        f"is the subject of “{equating}”": 16 * (is_its_subject and may_define),
        "is the conjunct before": 12 * (is_sister and may_lack),
        "is what it stands in apposition to": 12 * (is_beside and may_define),
        "goes with the same verb": 12 * (is_repeated and (is_alike or (has_role and gap.is_sure))),
        "is what it is an example of": 14 * is_example,
        "is counted in the same way, just before": 6
        * (there is draft and is_alike and gap.remnant == _QUANTITY and before in known.listing),
        "is what it is compared with": 4 * (is_compared and noun.host is None),
        _ALIKE: 6 * is_alike,
        "has the same role": 4 * (has_role and not (is_noun and mention.host)),
        "has the same number": 2 * has_number,
        "is inside no other phrase": 1 * (noun.host is None),
    }
    return {reason: weight for reason, weight in worth.items() if weight}


def _is_exemplified(draft: Draft, noun: Mention, example: Mention) -> bool:
    """As *un pueblo* is in *la plaza de un pueblo pequeño como el de Ana*."""
    between = range(noun.position + 1, example.node.start - 1)
    is_definite = draft.form(noun.node.start) in draft.usage.articles.definite
    return not is_definite and all(_type(draft, at) == "qualifying" for at in between)


def _is_argument(phrase: Mention) -> bool:
    return phrase.host is None or phrase.node.role == "conjunct"


def _modifiers(draft: Draft, noun: Mention) -> set[str]:
    """The kinds of word and phrase that go with a noun."""
    simple, *others = noun.node.children[:6]
    found = set()
    for slot in (*simple.children[:6], *others):
        if slot.category == "pp":
            word = draft.form(slot.head_position)
            found.add(draft.usage.spellings.get(word, word))
        elif slot.category == _RELATIVE:
            found.add(_RELATIVE)
        elif slot.category.startswith(_ADJECTIVE) or slot.features.get("mood") == "participle":
            found.add(_ADJECTIVE)
        elif slot.start < slot.end and slot.start != noun.position:
            found.add(_OF_TYPE.get(slot.features.get("type", slot.category), slot.category))
    if found & {_POSSESSIVE, draft.usage.prepositions.genitive}:  # Each names an owner.
        found |= {_POSSESSIVE, draft.usage.prepositions.genitive}
    return found
