"""What a grammar's rules do over a corpus, what they cost, and what they leave loose."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Unpack

from pysupp.core.progress import track
from pysupp.core.records import LOOSE
from pysupp.language.streams import in_language
from pysupp.model.document import Sentence
from pysupp.storage.files import StrPath
from pysupp.tagsets import Tagset
from pysupp.workbench.bench import Bench, GrammarOptions, table, where, words
from sug import graphs, roles, syntax
from sug.problems import Place


@dataclass(frozen=True)
class RuleCost:
    """The uses and the inferences of one rule over a corpus."""

    place: str
    name: str
    uses: int
    """How often it is part of a parse or, if only lookaheads use it, how often it matches."""
    inferences: int


@dataclass(frozen=True)
class LooseRun:
    """A sequence of categories that stays loose, with how often it does and its first example."""

    categories: str
    count: int
    example: str


@dataclass(frozen=True)
class Coverage:
    """The result of ``coverage``: totals, the cost of each rule, and what stays loose."""

    sentences: int
    tokens: int
    loose_tokens: int
    over_budget: int
    rules: tuple[RuleCost, ...]
    """The costliest first."""
    loose_runs: tuple[LooseRun, ...]
    """The commonest first."""

    def report(self, top: int | None = 15) -> str:
        share = self.loose_tokens / max(self.tokens, 1)
        total = max(sum(rule.inferences for rule in self.rules), 1)
        costs = [
            (f"{r.inferences:,}", f"{r.inferences / total:.1%}", f"{r.uses:,}", r.place, r.name)
            for r in self.rules[:top]
        ]
        unused = [rule for rule in self.rules if not rule.uses]
        unused.sort(key=lambda rule: (len(rule.place), rule.place))  # Line 9 before line 10.
        runs = [(f"{run.count:,}", run.categories, run.example) for run in self.loose_runs[:top]]
        sections = [
            [
                f"sentences: {self.sentences:,}, over budget: {self.over_budget:,},"
                f" tokens: {self.tokens:,}, loose: {self.loose_tokens:,} ({share:.1%})"
            ],
            table([("inferences", "share", "uses", "line", "rule"), *costs], right=3),
            ["never used:", *table([(f"  {r.place}", r.name) for r in unused])] if unused else [],
            table([("count", "loose words", "example"), *runs], right=1) if runs else [],
        ]
        return "\n\n".join("\n".join(lines) for lines in sections if lines)

    def __str__(self) -> str:
        return self.report()


def coverage(
    sentences: Iterable[Sentence],
    grammar: StrPath | None = None,
    **settings: Unpack[GrammarOptions],
) -> Coverage:
    """Count the uses and the cost of each rule over a corpus, as ``supp coverage`` does.

    An inference is one try of a rule or of a constituent.

    Args:
        sentences: The sentences to parse.
        grammar: A grammar's name or path. The default is the language's.
        **settings: ``tagset``, ``tagger``, ``start``, ``budget``, ``sandbox`` and ``language``,
            as for ``pysupp.load``.

    Returns:
        The counts of ``sentences``, ``tokens``, ``loose_tokens`` and sentences ``over_budget``,
        the ``rules`` with their ``uses`` and ``inferences``, and the ``loose_runs``.

    Example:
        >>> import pathlib
        >>> from pysupp import formats, workbench
        >>> _ = pathlib.Path("np.sug").write_text("np ++> ~determiner, ^noun.")
        >>> sentences = formats.read_string("la/DA0FS0 luna/NCFS000 brilla/VMIP3S0")
        >>> workbench.coverage(sentences, "np.sug").loose_runs
        (LooseRun(categories='verb', count=1, example='brilla'),)
    """
    bench = Bench(grammar, notes_failures=False, **settings)
    sentences = in_language(sentences, bench.front_end.language)
    counts: Counter[int] = Counter()
    uses: Counter[Place] = Counter()
    runs: Counter[str] = Counter()
    examples: dict[str, str] = {}
    seen = tokens = loose = over_budget = 0
    for engine, tagset, batch in bench.batches(track(sentences, "Parsing sentences")):
        parses, by_step = engine.trace(batch, bench.start, bench.budget)
        counts.update(dict(enumerate(by_step)))
        for derived in parses:
            sentence = derived.sentence
            seen, tokens = seen + 1, tokens + len(sentence.tokens)
            loose += sum(slot.category == LOOSE for slot in sentence.tree.node.children)
            if sentence.over_budget:
                over_budget += 1
            uses.update(use.step.place for use in derived.uses)
            for categories, text in _loose_runs(sentence, tagset):
                runs[categories] += 1
                examples.setdefault(categories, text)
    loose_runs = tuple(LooseRun(run, count, examples[run]) for run, count in runs.most_common())
    return Coverage(
        sentences=seen,
        tokens=tokens,
        loose_tokens=loose,
        over_budget=over_budget,
        rules=_costs(bench, counts, uses),
        loose_runs=loose_runs,
    )


def _costs(bench: Bench, counts: Counter[int], uses: Counter[Place]) -> tuple[RuleCost, ...]:
    inferences: Counter[Place] = Counter()
    matches: Counter[Place] = Counter()
    for number, step in enumerate(bench.steps):
        tally = matches if step.ends_rule else inferences
        tally[bench.rule_at(step.place).place] += counts[number]
    building, costs = _building_symbols(bench), []
    for head in (definition.head for definition in bench.grammar.definitions):
        used = uses[head.place] if head.name in building else matches[head.place]
        costs.append(RuleCost(where(head.place), head.name, used, inferences[head.place]))
    return tuple(sorted(costs, key=lambda cost: -cost.inferences))


def _building_symbols(bench: Bench) -> set[str]:
    """The symbols that the start symbol reaches outside every lookahead."""
    calls: dict[str, set[str]] = defaultdict(set)
    for definition in bench.grammar.definitions:
        calls[definition.head.name] |= {
            s.name for s in roles.parsed_symbols(syntax.body_of(definition))
        }
    return graphs.reachable({bench.start}, calls)


def _loose_runs(sentence: Sentence, tagset: Tagset) -> Iterator[tuple[str, str]]:
    """Each stretch of loose words between phrases and punctuation marks, by its categories."""

    def category(position: int) -> str:
        token = sentence.tokens[position]
        return next((entry.category for entry in tagset.entries(token)), token.tag or token.form)

    slots = sentence.tree.node.children
    named = [(slot.start, category(slot.start) if slot.category == LOOSE else "") for slot in slots]
    for is_loose, run in groupby(named, lambda pair: pair[1] not in ("", "punctuation")):
        if is_loose:
            positions, categories = zip(*run, strict=True)
            yield " ".join(categories), words(sentence, positions[0], positions[-1] + 1)
