"""Running the examples that stand above a grammar's rules."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import Unpack

from msgspec.structs import replace

from pysupp import tokenizing
from pysupp.core.errors import GrammarError, InputError
from pysupp.core.records import Token
from pysupp.model.document import Sentence
from pysupp.storage.files import StrPath
from pysupp.workbench.bench import Bench, GrammarOptions, where
from pysupp.workbench.failures import Attempt, attempt, why_not
from sug import graphs, syntax
from sug.composition import VERBS
from sug.examples import Bracket, Example, divided, examples

MAX_MATCHES = 1000
"""How many ways of matching an example's words are searched for its inner brackets."""


@dataclass(frozen=True)
class ExampleResults:
    """The result of ``run_examples``: how many passed, and why each of the others failed."""

    passed: int
    failures: tuple[str, ...]

    def __str__(self) -> str:
        count = f"{self.passed} passed, {len(self.failures)} failed"
        hint = "Write one above a rule, like: %+ before [the match] after"
        summary = count if self.passed or self.failures else f"There are no examples. {hint}"
        return "\n\n".join([*self.failures, summary])


def run_examples(
    grammar: StrPath, *, included: bool = True, **settings: Unpack[GrammarOptions]
) -> ExampleResults:
    """Try each ``%+`` and ``%-`` example on the rule below it, as ``supp test`` does.

    Args:
        grammar: A grammar's name or path.
        included: Whether to try the examples of the grammars that it includes too.
        **settings: ``tagset``, ``tagger``, ``start``, ``budget``, ``sandbox`` and ``language``,
            as for ``pysupp.load``.

    Returns:
        The number that ``passed``, and the ``failures``, each as its place and its explanation.

    Example:
        >>> import pathlib
        >>> from pysupp import workbench
        >>> rules = "%- el/DA0MS0 luna/NCFS000\\nnp ++> ~determiner, ^noun."
        >>> _ = pathlib.Path("np.sug").write_text(rules)
        >>> print(workbench.run_examples("np.sug"))
        1 passed, 0 failed
    """
    bench = Bench(grammar, notes_failures=True, **settings)
    if faults := [example.fault for example in examples(bench.grammar) if example.fault]:
        raise GrammarError("\n".join(map(str, faults)))
    found = verdicts(bench, included)
    failures = tuple(f"{example.place}: {failure}" for example, failure in found if failure)
    return ExampleResults(len(found) - len(failures), failures)


def verdicts(bench: Bench, included: bool = False) -> list[tuple[Example, str]]:
    """Pair each of a grammar's examples with why it fails, or with "" if it passes."""
    tokenizer = tokenizing.load(bench.front_end.language.unjoined)

    @cache
    def divide(word: str) -> list[str]:
        """A word with a tag, and a multiword, are tokens already."""
        if _token(word).tag or "_" in word:
            return [word]
        return [t.form for tokens, _ in tokenizer.sentences([word]) for t in tokens] or [word]

    found = []
    for written in examples(bench.grammar, included):
        example = divided(written, divide)
        if example.fault:
            found.append((example, f"{example.fault.cause}\n  {example.fault.remedy}"))
        elif why := _failure(bench, example):
            found.append((example, "\n  ".join([why, *_overrides(bench, example)])))
        else:
            found.append((example, ""))
    return found


def _overrides(bench: Bench, example: Example) -> Iterator[str]:
    """For an included example, the declarations of the grammar that change what it can reach."""
    grammar = bench.grammar
    if example.place.source is grammar.sources[0]:
        return
    calls: dict[str, set[str]] = defaultdict(set)
    for definition in grammar.definitions:
        for symbol in syntax.symbols(syntax.body_of(definition)):
            calls[definition.head.name] |= {
                symbol.name,
                *(x.text for t in symbol.tests for x in t.lists),
            }
    reached = graphs.reachable([example.rule.name], calls)
    for verb, name in grammar.declared:
        is_change = verb in (*VERBS, "extend") and name.place.source is not example.place.source
        if is_change and name.text in reached:
            yield f"It depends on {verb}({name.text}), at {where(name.place)}."


def _failure(bench: Bench, example: Example) -> str:
    """Why an example fails, or "". The plain program decides, and tracing only explains."""
    name, span = example.rule.name, (example.start, example.end)
    try:
        ((tagset, (sentence,)),) = bench.front_end.prepared([_sentence(bench, example)])
        engine = bench.stage.engine(tagset)
        matches = islice(engine.parses(sentence, name, bench.budget, span), MAX_MATCHES)
        fits = any(
            _inner_brackets(match, example, example.end) == example.inner for match in matches
        )
    except InputError as error:
        return f"{error.cause}\n  {error.remedy}"
    if unknown := sorted(engine.unknown_tags([sentence])):
        cause = f"the tagset does not know {', '.join(unknown)}, so this example shows nothing"
        return f"{cause}\n  Write a word as word/TAG or word/TAG|Feature=Value."
    return "" if fits == example.must_match else _explained(bench, example, sentence)


def _explained(bench: Bench, example: Example, sentence: Sentence) -> str:
    name = example.rule.name
    tried = attempt(bench, sentence, name, example.start, example.end)
    if example.must_match:
        lines = [f"{name} should match", *_missing_match(example, sentence, tried)]
    else:
        lines = [f"{name} should not match", *_unwanted_match(example, sentence, tried)]
    if any(token.tag for token in sentence.tokens):
        lines.append(f"tags:     {' '.join(token.tag for token in sentence.tokens)}")
    if example.must_match and not tried.exact:
        lines += why_not(bench, tried)
    return "\n  ".join(lines)


def _missing_match(example: Example, sentence: Sentence, tried: Attempt) -> Iterator[str]:
    yield f"expected: {_bracketed(sentence.tokens, example.end, example, example.inner)}"
    if matches := tried.exact or tried.matches:
        end = matches[0].uses[0].end
        inner = _inner_brackets(matches[0].sentence, example, end)
        yield f"found:    {_bracketed(sentence.tokens, end, example, inner)}"


def _unwanted_match(example: Example, sentence: Sentence, tried: Attempt) -> Iterator[str]:
    yield f"matched:  {_bracketed(sentence.tokens, example.end, example, example.inner)}"
    for match in tried.exact:
        if _inner_brackets(match.sentence, example, example.end) == example.inner:
            yield f"by the rule at {where(match.uses[0].step.place)}"
            return


def _token(word: str) -> Token:
    """Read ``word``, ``word/TAG`` or ``word/TAG|Feature=Value``."""
    form, _, analysis = word.rpartition("/")
    if not (form and analysis):
        return Token(word, None, "")
    tag, _, features = analysis.partition("|")
    return Token(form, None, tag, features) if "=" in features else Token(form, None, analysis)


def _sentence(bench: Bench, example: Example) -> Sentence:
    """The example's words. Those that have no ``/TAG`` get the tagger's."""
    tokens = tuple(map(_token, example.words))
    sentence = Sentence(tokens, file=example.place.source.file, line=example.place.line)
    tagger = None if all(token.tag for token in tokens) else bench.front_end.tagger_for(sentence)
    if tagger is None:
        return sentence
    (tagged,) = tagger.tag(
        [replace(sentence, tokens=tuple(Token(t.form, None, "") for t in tokens))]
    )
    mixed = (own if own.tag else guess for own, guess in zip(tokens, tagged.tokens, strict=True))
    return replace(sentence, tokens=tuple(mixed))


def _inner_brackets(match: Sentence, example: Example, end: int) -> set[Bracket]:
    """The match's structures of the categories that the example has brackets for."""
    labels = {label for label, _, _ in example.inner}
    whole = (example.rule.name, example.start, end)
    nodes = (node for slot in match.tree.node.children for node in slot.walk())
    found = {
        (n.category, n.start, n.end) for n in nodes if n.category in labels and n.start < n.end
    }
    return found if whole in example.inner else found - {whole}


def _bracketed(
    tokens: tuple[Token, ...], end: int, example: Example, inner: frozenset[Bracket] | set[Bracket]
) -> str:
    """Write the tokens as an example is written, for a match that stops at ``end``."""
    before, after = [""] * (len(tokens) + 1), [""] * (len(tokens) + 1)
    for label, first, last in [("", example.start, end), *sorted(inner, key=lambda b: -b[2])]:
        before[first] += f"[{label} " if label else "["
        if first == last:
            before[first] += "] "
        else:
            after[last] += "]"
    words = (before[i] + token.form + after[i + 1] for i, token in enumerate(tokens))
    return " ".join([*words, before[-1]]).strip()
