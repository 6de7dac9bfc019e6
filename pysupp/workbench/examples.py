"""Running the examples that stand above a grammar's rules."""

from dataclasses import dataclass
from itertools import islice
from typing import Unpack

from msgspec.structs import replace

from pysupp.core.errors import GrammarError, InputError
from pysupp.core.records import Token
from pysupp.model.document import Sentence
from pysupp.storage.files import StrPath
from pysupp.workbench.bench import Bench, Settings, where
from pysupp.workbench.failures import attempt, why_not
from sug.examples import Bracket, Example, examples
from sug.problems import FaultyGrammar

MAX_MATCHES = 1000
"""How many ways of matching an example's words are searched for its inner brackets."""


@dataclass(frozen=True)
class ExampleResults:
    passed: int
    failures: tuple[str, ...]

    def __str__(self) -> str:
        count = f"{self.passed} passed, {len(self.failures)} failed"
        hint = "Write one above a rule, like: %+ before [the match] after"
        summary = count if self.passed or self.failures else f"There are no examples. {hint}"
        return "\n\n".join([*self.failures, summary])


def run_examples(grammar: StrPath, **settings: Unpack[Settings]) -> ExampleResults:
    """Try each ``%+`` and ``%-`` example on the symbol of the rule below it."""
    found = verdicts(Bench(grammar, True, **settings))
    failures = tuple(f"{example.place}: {failure}" for example, failure in found if failure)
    return ExampleResults(len(found) - len(failures), failures)


def verdicts(bench: Bench) -> list[tuple[Example, str]]:
    """Each example with why it fails, or with nothing."""
    try:
        return [(example, _failure(bench, example)) for example in examples(bench.grammar)]
    except FaultyGrammar as fault:
        raise GrammarError(str(fault)) from None


def _failure(bench: Bench, example: Example) -> str:
    """The verdict is that of the program that a parser runs. Tracing only explains it."""
    name, span = example.rule.name, (example.start, example.end)
    ((tagset, (sentence,)),) = bench.front_end.prepared([_sentence(bench, example)])
    engine = bench.stage.engine(tagset)
    try:
        matches = islice(engine.parses(sentence, name, bench.budget, span), MAX_MATCHES)
        fits = any(_inner(match, example, example.end) == example.inner for match in matches)
    except InputError as error:
        return f"{error.cause}\n  {error.remedy}"
    if unknown := sorted(engine.unknown_tags([sentence])):
        cause = f"the tagset does not know {', '.join(unknown)}, so this example shows nothing"
        return f"{cause}\n  Write a word as word/TAG or word/TAG|Feature=Value."
    return "" if fits == example.must_match else _explained(bench, example, sentence)


def _explained(bench: Bench, example: Example, sentence: Sentence) -> str:
    name, tokens = example.rule.name, sentence.tokens
    tried = attempt(bench, sentence, name, example.start, example.end)
    heading = f"{name} should{'' if example.must_match else ' not'} match"
    wanted = _bracketed(tokens, example.end, example, example.inner)
    if example.must_match:
        lines = [f"expected: {wanted}"]
        if nearest := next(iter(tried.exact or tried.matches), None):
            end = nearest.uses[0].end
            found = _bracketed(tokens, end, example, _inner(nearest.sentence, example, end))
            lines.append(f"found:    {found}")
    else:
        fitting = (
            m for m in tried.exact if _inner(m.sentence, example, example.end) == example.inner
        )
        lines = [f"matched:  {wanted}"]
        lines += (f"by the rule at {where(m.uses[0].step.place)}" for m in islice(fitting, 1))
    if any(token.tag for token in tokens):
        lines.append(f"tags:     {' '.join(token.tag for token in tokens)}")
    lines += [] if tried.exact or not example.must_match else why_not(bench, tried)
    return "\n  ".join([heading, *lines])


def _token(word: str) -> Token:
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


def _inner(match: Sentence, example: Example, end: int) -> set[Bracket]:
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
    before, after = [""] * (len(tokens) + 1), [""] * (len(tokens) + 1)
    for label, first, last in [("", example.start, end), *sorted(inner, key=lambda b: -b[2])]:
        before[first] += f"[{label} " if label else "["
        if first == last:
            before[first] += "] "
        else:
            after[last] += "]"
    words = (before[i] + token.form + after[i + 1] for i, token in enumerate(tokens))
    return " ".join([*words, before[-1]]).strip()
