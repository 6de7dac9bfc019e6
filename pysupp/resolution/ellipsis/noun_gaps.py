"""Phrases that may lack their noun: *el de Ana*, *la azul*, *aquella*, *la mía* and *tres*."""

from typing import NamedTuple

from pysupp.resolution.record.categories import CONJUNCT
from pysupp.resolution.record.functions import OBJ
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADJECTIVE, HEADLESS, NOUN, RELATIVE, VERB, Unit

# What may go with a noun, beside a preposition, an adjective and a relative clause.
QUANTITY, DEMONSTRATIVE, POSSESSIVE = (
    "quantity",
    "demonstrative",
    "possessive",
)
_OF_TYPE = {
    "numeral": QUANTITY,
    "indefinite": QUANTITY,
    "demonstrative": DEMONSTRATIVE,
    "possessive": POSSESSIVE,
}
_NEAREST = 4


class Gap(NamedTuple):
    """A phrase without its noun."""

    remnant: str
    """What is left of it: a preposition, an adjective or one of the kinds above."""
    is_sure: bool = False
    """Whether the phrase cannot be whole. *Los ricos* and *dos* can."""


def gap_of(record: Record, unit: Unit) -> Gap | None:
    """The gap in a unit, if it may have one."""
    if unit.kind == RELATIVE:
        return Gap(RELATIVE) if _is_free_relative(record, unit) else None
    if unit.type in ("proper", "personal"):
        return None
    if unit.type == "common":
        return Gap(ADJECTIVE) if _is_misread(record, unit) else None
    is_definite = record.form(unit.position) in record.usage.articles.definite
    if unit.detail == HEADLESS and is_definite:
        return _after_article(record, unit)
    if unit.type == POSSESSIVE:
        has_article = record.form(unit.start).partition("_")[0] in record.usage.articles.definite
        return Gap(POSSESSIVE, not _may_mean_people(unit)) if has_article else None
    if _is_partitive(record, unit) or record.form(unit.position) in record.usage.pronouns:
        return None
    if unit.type == DEMONSTRATIVE:
        return Gap(DEMONSTRATIVE)
    return Gap(QUANTITY) if _counts(record, unit) else None


def modifiers_of(record: Record, noun: Unit) -> set[str]:
    """The kinds of word and phrase that go with a noun, as ``Gap.remnant`` names them."""
    found = {_remnant(other) for other in noun.right[:_NEAREST] if other.relation != CONJUNCT}
    for word in noun.core.children:
        if word.category == ADJECTIVE or word.features.get("mood") == "participle":
            found.add(ADJECTIVE)
        elif word.start < word.end and word.start != noun.position:
            found.add(_OF_TYPE.get(word.features.get("type", word.category), ""))
    owners = {POSSESSIVE, record.usage.prepositions.genitive}
    return found | owners if found & owners else found


def _remnant(modifier: Unit) -> str:
    return RELATIVE if modifier.kind == VERB else modifier.preposition or modifier.kind


def _after_article(record: Record, article: Unit) -> Gap | None:
    """An article and a modifier. But in *el laborista Blair*, what follows is its noun."""
    modifier = next(iter(article.right), None)
    if modifier is None:
        return None
    if modifier.preposition:
        return Gap(modifier.preposition, not _may_mean_people(article))
    following = record.units[modifier.place + 1 : modifier.place + 2]
    has_noun = any(x.kind == NOUN and not x.preposition and not x.marks for x in following)
    is_named = record.form(modifier.position).startswith(tuple(record.usage.not_modifiers))
    return None if is_named or (has_noun and modifier.kind != VERB) else Gap(_remnant(modifier))


def _is_free_relative(record: Record, word: Unit) -> bool:
    """As *la que* is in *mejor que la que vimos*, where its clause modifies no noun."""
    verb = record.governor(word)
    has_article = record.form(word.start) in record.usage.articles.definite
    return has_article and verb is not None and not word.preposition and not record.host(verb)


def _is_misread(record: Record, unit: Unit) -> bool:
    """Taggers take *azul* for a noun in *el azul*. But *el alemán* may well be one."""
    if (unit.core.start, unit.core.end) != (unit.position - 1, unit.position + 1):
        return False
    if unit.determiner not in ("article", "indefinite"):
        return False
    if unit.relation == CONJUNCT:
        return record.words.may_be_adjective(unit.lemma)
    usage = record.usage
    is_listed = unit.lemma in usage.ellipsis.adjectives or unit.lemma in usage.predicates.of_things
    return is_listed and unit.determiner == "article" and not unit.right


def _is_partitive(record: Record, unit: Unit) -> bool:
    """As in *dos de ellos* and *cientos de libros*, but not in *uno de Borges*."""
    known = record.usage.ellipsis
    for whole in record.units[unit.place + 1 : unit.place + 2]:
        if record.form(whole.opening) in known.partitive and not whole.marks:
            is_bare = whole.detail in ("-proper", "-common") or whole.kind == ADJECTIVE
            return record.form(unit.position) in known.collective or not is_bare
    return False


def _counts(record: Record, unit: Unit) -> bool:
    """Whether it is a bare quantity, and not a label or one that shares the next noun."""
    known, word = record.usage.ellipsis, record.form(unit.position)
    before = record.form(unit.position - 1)
    if before in known.distributive or before in record.usage.articles.definite:
        return False
    if word in known.whole or _is_label(record, unit) or _shares_next_noun(record, unit):
        return False
    is_figure = not unit.type and word.isdigit() and len(word) < 4 and unit.function == OBJ
    return is_figure or unit.type == "numeral" or unit.lemma in known.quantifiers


def _is_label(record: Record, unit: Unit) -> bool:
    """As the numerals are in *el número uno* and *los capítulos ocho y nueve*."""
    earlier = record.units[max(unit.place - 2, 0) : unit.place]
    if unit.marks in record.usage.ellipsis.listing and earlier and earlier[-1].type == "numeral":
        *earlier, unit = earlier
    is_adjacent = bool(earlier) and earlier[-1].position == unit.start - 1
    return is_adjacent and earlier[-1].detail == "article-common"


def _shares_next_noun(record: Record, unit: Unit) -> bool:
    """As *uno* does in *entre uno y tres días*."""
    return any(
        other.marks in record.usage.ellipsis.listing and other.detail == "numeral-common"
        for other in record.units[unit.place + 1 : unit.place + 2]
    )


def _may_mean_people(unit: Unit) -> bool:
    """As *los suyos* and *los de arriba* do."""
    return {"gender": "masculine", "number": "plural"}.items() <= unit.core.features.items()
