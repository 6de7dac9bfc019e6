"""A SUG grammar as a chunker: by the matcher if its rules are flat, or else by the engine."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from pysupp.learning.pruning.rules import Matcher, Rule, WordClass, WordTest
from pysupp.model.document import Sentence
from pysupp.model.stages import Chunker
from pysupp.parsing.assembly import assemble
from pysupp.parsing.grammar_files import read_grammar
from pysupp.parsing.pipeline import Pipeline
from pysupp.storage import resources
from pysupp.storage.files import StrPath
from sug import syntax

Definitions = Mapping[str, list[syntax.Rule]]


class _NotFlat(Exception):
    """The grammar says more than the matcher can do, or has a fault for the checks to explain."""


@dataclass(frozen=True)
class _EngineChunker:
    """A grammar that the Prolog engine runs, behind the protocol of a chunker."""

    pipeline: Pipeline
    needs_tags = True

    def chunk(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        return self.pipeline.stream(sentences)


def load(path: StrPath) -> Chunker:
    """Open a SUG grammar of learned rules, which may have been edited since.

    Args:
        path: The grammar's file.

    Returns:
        A chunker. It is a fast matcher if every rule is a row of words, and else the engine.

    Example:
        >>> from pysupp.formats import read_string
        >>> from pysupp.learning import pruning
        >>> corpus = 2 * list(read_string("The DT B-NP\\nowl NN I-NP", "iob"))
        >>> _ = pruning.train(corpus, "my.sug")
        >>> [sentence] = pruning.load("my.sug").chunk(read_string("A/DT hen/NN ran/VBD"))
        >>> [chunk.text for chunk in sentence.chunks]
        ['A hen']
    """
    file = Path(path)
    try:
        return Matcher(list(_flat_rules(read_grammar(file, resources.read_text(file)))))
    except _NotFlat:
        return _EngineChunker(assemble(file))


def _flat_rules(grammar: syntax.Grammar) -> Iterator[Rule]:
    """The rules in the order in which the engine tries them."""
    definitions = _definitions(grammar)
    labels = {name.text: label for label, name in grammar.chunks}
    categories = _categories(grammar, definitions)
    _require(len(labels) == len(grammar.chunks) and labels.keys() == set(categories))
    for category in categories:
        _require(category == labels[category].lower() and category in definitions)
        for rule in definitions[category]:
            yield _flat_rule(labels[category], rule, definitions)


def _definitions(grammar: syntax.Grammar) -> Definitions:
    """The rules of each name, in a grammar that has nothing but rules with plain heads."""
    _require(not (grammar.problems or grammar.clauses or grammar.dictionary or grammar.basic_words))
    _require(grammar.tagset is not None and grammar.tagset.text == "none")
    definitions: dict[str, list[syntax.Rule]] = defaultdict(list)
    for rule in grammar.definitions:
        if not isinstance(rule, syntax.Rule) or rule.head.arguments or rule.head.tests:
            raise _NotFlat
        definitions[rule.head.name].append(rule)
    _require(syntax.ANY_WORD not in definitions)
    return definitions


def _flat_rule(label: str, rule: syntax.Rule, definitions: Definitions) -> Rule:
    words = [_symbol(item) for item in syntax.items_of(rule.body)]
    heads = [place for place, word in enumerate(words) if word.is_head]
    _require(rule.category is not None and len(words) > 0 and len(heads) <= 1)
    pattern = tuple(_word_class(word, definitions) for word in words)
    return Rule(label, pattern, heads[0] if heads else None)


def _categories(grammar: syntax.Grammar, definitions: Definitions) -> list[str]:
    """The alternatives of ``chunk``, given ``sentence ++> (chunk, !)*`` and a last ``[_]``."""
    match definitions.get(grammar.start.text if grammar.start else ""):
        case [
            syntax.Rule(body=syntax.Repeat(syntax.Sequence((element, syntax.Cut())), _, 0, None))
        ]:
            chunk = _symbol(element).name
        case _:
            raise _NotFlat
    _require([name.text for name in grammar.longest] == [chunk] and chunk in definitions)
    _require(all(rule.category is None for rule in definitions[chunk]))
    *phrases, loose = symbols = [_symbol(rule.body) for rule in definitions[chunk]]
    _require(loose.is_terminal and not any(symbol.tests for symbol in symbols))
    return [phrase.name for phrase in phrases]


def _word_class(symbol: syntax.Symbol, definitions: Definitions) -> WordClass:
    """The class of a symbol, which is ``word[...]`` or a name whose only rule is such a word."""
    word = symbol
    if symbol.name != syntax.ANY_WORD:
        rules = definitions.get(symbol.name, [])
        _require(len(rules) == 1 and rules[0].category is None and not symbol.tests)
        word = _symbol(rules[0].body)
        _require(word.name == syntax.ANY_WORD and not word.is_head)
    return WordClass(symbol.name, tuple(map(_test, word.tests)))


def _test(test: syntax.Test) -> WordTest:
    if test.name not in ("tag", "form") or not test.is_plain or not isinstance(test.values, tuple):
        raise _NotFlat
    return WordTest(test.name, test.values, test.negated)


def _symbol(element: syntax.Element) -> syntax.Symbol:
    if not isinstance(element, syntax.Symbol):
        raise _NotFlat
    _require(not (element.arguments or element.label or element.agrees))
    return element


def _require(condition: bool) -> None:
    if not condition:
        raise _NotFlat
