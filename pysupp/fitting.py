"""Choosing the tagset interface that fits a file's tags."""

from collections import Counter
from collections.abc import Sequence

from pysupp import resources, tagsets
from pysupp.compiling import Compiled
from pysupp.document import Sentence
from pysupp.errors import InputError
from pysupp.records import Token
from pysupp.tagsets import Tagset, TagsetFile

SAMPLE = 300
PLAINLY = 0.85
"""An interface fits if it knows this share of the words."""
MARGIN = 0.25
"""Another one replaces it only if it knows this much more."""

_GRAMMAR_FOR = {"penn": "en", "parole": "es", "ud": "es"}


def fitting_tagset(
    sentences: Sequence[Sentence], grammar: Compiled, named: Tagset | None
) -> Tagset:
    """The named or the grammar's own interface, unless the tags plainly belong to another."""
    expected = named or grammar.own_tagset
    if not isinstance(expected, TagsetFile) or not grammar.program.required:
        return expected
    tokens = [token for sentence in sentences for token in sentence.tokens if token.tag][:SAMPLE]
    sample = Counter(Token("", None, t.tag, t.morphology, t.xpos) for t in tokens)

    def share(tagset: Tagset) -> float:
        return sum(n for token, n in sample.items() if tagset.entries(token)) / len(tokens)

    if not tokens or (known := share(expected)) >= PLAINLY:
        return expected
    best = max(map(tagsets.load, resources.shipped(".toml")), key=share)
    if share(best) < max(PLAINLY, known + MARGIN):
        return expected
    if not _can_use(grammar, best):
        remedy = f"Use a grammar for that tagset, such as --grammar {_GRAMMAR_FOR[best.name]}."
    elif named:
        remedy = f"Use --tagset {best.name}, or name no tagset."
    else:
        return best
    cause = f"these tags belong to the tagset '{best.name}', not to '{expected.name}'"
    raise InputError(sentences[0].file, sentences[0].line, cause, remedy)


def _can_use(grammar: Compiled, tagset: TagsetFile) -> bool:
    language = grammar.own_tagset.language if grammar.names_tagset else None
    is_foreign = language and tagset.language and language != tagset.language
    return not is_foreign and grammar.program.required <= tagset.categories
