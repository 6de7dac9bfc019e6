"""Warnings of tests that match everything or nothing. Every command gives them."""

import re
from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches

from sug import names, syntax, terms
from sug.problems import Problem, suggest
from sug.program import AGREEMENT, Vocabulary
from sug.syntax import TEXT_FIELDS, Element, Grammar, Symbol, Test
from sug.terms import Compound, List, Literal, Term, Variable
from sug.text import fold, quote

_UNIVERSAL_FEATURES = """Abbr Animacy Aspect Case Clusivity Definite Degree Deixis DeixisRef Evident
    ExtPos Foreign Gender Mood NounClass NumType Number Person Polarity Polite Poss PronType Reflex
    Tense Typo VerbForm Voice"""
_LIKE_A_PATTERN = re.compile(r"\w\.[*+?]|\.[*+]\w|^\.[*+]$|\[\w[^]]*]|\\[dws]|^\^\w|\w\|\w")
_ESCAPE_OR_FLAG = re.compile(r"\\.|\(\?P")


def slips(grammar: Grammar, vocabulary: Vocabulary, wordless: set[str]) -> Iterator[Problem]:
    """The slips of a grammar. The ``wordless`` symbols are run only on lists, by goals."""
    symbols = {*vocabulary.categories, *(d.head.name for d in grammar.definitions)}
    symbols |= {word.name for word in names.declared_words(grammar)}
    symbols -= {fold(word.form) for word in grammar.dictionary}
    wholes = [(d.head, syntax.sequence(d.head, syntax.body_of(d))) for d in grammar.definitions]
    pushes = any(s.name == syntax.PUSHBACK for _, whole in wholes for s in syntax.symbols(whole))
    for head, whole in wholes:
        if head.name not in wordless:
            yield from of_body(whole, symbols - {head.name}, vocabulary)
            yield from () if pushes else _never_words(whole)
    yield from _unknown_agreement(grammar, vocabulary)


def of_body(body: Element, symbols: set[str], vocabulary: Vocabulary) -> Iterator[Problem]:
    """Find the slips in a rule's body. ``symbols`` do not belong in square brackets."""
    uses = Counter(syntax.variables(body))
    for symbol in syntax.symbols(body):
        for test in symbol.tests:
            found = (
                _lone_variable(test, uses)
                or _spelling(test)
                or _bracketed_symbol(symbol, test, symbols)
                or _treebank_feature(test, vocabulary)
            )
            if found:
                yield Problem(test.place, *found, "warning")


def _never_words(rule: Element) -> Iterator[Problem]:
    """What matches in Prolog only if the list holds more than atoms."""
    tests = (test for symbol in syntax.symbols(rule) for test in symbol.tests)
    spelt = {t.values for t in tests if t.name == "form" and isinstance(t.values, Variable)}
    numeric = [Compound(name, (x,)) for name in ("number", "integer", "float") for x in spelt]
    for element in syntax.walk(rule):
        match element:
            case Symbol(syntax.CALL, place, (List(items),)) if any(map(_is_structure, items)):
                remedy = "Put a word with punctuation in quotes, and write a test as word[lemma=x]."
                yield Problem(place, "no word is a compound term", remedy, "warning")
            case Symbol(syntax.CALL, place, (Literal() as text,)) if terms.spelling(text).isspace():
                remedy = "Remove it: the text is divided into words before the rules see it."
                yield Problem(place, "no word is a space", remedy, "warning")
            case syntax.Goal(goal, place):
                for part in terms.conjuncts(goal):
                    if part in numeric:
                        cause = f"{terms.write(part)} never holds, as a word is an atom"
                        remedy = "Make a number of it: [Word], {atom_number(Word, Number)}."
                        yield Problem(place, cause, remedy, "warning")


def _is_structure(term: Term) -> bool:
    return isinstance(term, List) or (isinstance(term, Compound) and bool(term.arguments))


Advice = tuple[str, str] | None
"""A cause and its remedy."""


def _lone_variable(test: Test, uses: Counter[str]) -> Advice:
    """``[El]`` is a variable, and so any word. A single letter is taken to be meant as one."""
    name = test.values.name if isinstance(test.values, Variable) else ""
    if uses[name] != 1 or len(name) == 1 or name.startswith("_"):
        return None
    cause = f"{name} is a variable that is used once, so it matches anything"
    return cause, f"Write {name.lower()} or '{name}' for that, or else _."


def _spelling(test: Test) -> Advice:
    if test.name not in TEXT_FIELDS or isinstance(test.values, Variable):
        return None
    for value in test.values:
        if _LIKE_A_PATTERN.search(value) or (test.name == "tag" and re.fullmatch(r"\w+\*", value)):
            pattern = re.sub(r"(?<=\w)\*$", ".*", value)
            cause = f"{quote(value)} matches only these very characters"
            return cause, f"Write a regular expression between slashes: /{pattern}/."
        if len(pieces := value.split()) > 1 and not any(map(str.isdigit, pieces)):
            apart, joined = ", ".join(map(quote, pieces)), quote("_".join(pieces))
            cause = f"{quote(value)} matches only one token that has a space in it"
            return cause, f"Write [{apart}] for several words, or {joined} for a multiword."
    for pattern in test.patterns if test.name in ("form", "lemma") and not test.is_exact else ():
        if (letters := _ESCAPE_OR_FLAG.sub("", pattern)) != letters.lower():
            remedy = f"To keep letter case, write {test.name}==/{pattern}/ in a test."
            return f"/{pattern}/ matches small letters too", remedy
    return None


def _bracketed_symbol(symbol: Symbol, test: Test, symbols: set[str]) -> Advice:
    if not symbol.lexical or test.name != "form" or isinstance(test.values, Variable):
        return None
    name = test.values[0] if len(test.values) == 1 else ""
    if len(name) < 2 or name not in symbols:
        return None
    if not test.place.source.text.startswith(name, test.place.offset):  # It is in quotes.
        return None
    remedy = f"Write {name} for the category, << {name} >> if optional, or ['{name}'] for the word."
    return f"[{name}] matches only the word '{name}'", remedy


def _treebank_feature(test: Test, vocabulary: Vocabulary) -> Advice:
    if not test.name[:1].isupper() or test.name in vocabulary.features:
        return None
    universal = _UNIVERSAL_FEATURES.split()
    stem = test.name.partition("[")[0]
    # A treebank may have features of its own, so only a near miss is taken for a slip.
    if stem not in universal and (near := get_close_matches(stem, universal, 1, cutoff=0.85)):
        return f"UD has no universal feature '{stem}'", f"Did you mean '{near[0]}'?"
    own = vocabulary.features.get(test.name.lower(), frozenset())
    for value in test.values if isinstance(test.values, tuple) else ():
        if value in own and len(value) > len("pres"):
            cause = f"'{test.name}' has the treebank's own values, and '{value}' is none"
            return cause, f"Write {test.name.lower()}={value}."
    return None


def _unknown_agreement(grammar: Grammar, vocabulary: Vocabulary) -> Iterator[Problem]:
    stating = [d.head for d in grammar.definitions] + names.declared_words(grammar)
    known = {*AGREEMENT, *vocabulary.features, *(t.name for s in stating for t in s.tests)}
    for name in [*(grammar.agreement or ()), *(grammar.shared or ())]:
        if name.text not in known and not name.text[:1].isupper():
            remedy = suggest(name.text, known, f"Choose from: {', '.join(sorted(known))}.")
            cause = f"no word has a feature '{name.text}', so it always agrees"
            yield Problem(name.place, cause, remedy, "warning")
