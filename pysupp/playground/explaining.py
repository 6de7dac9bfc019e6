"""Explaining the tree on the screen.

A derivation alone will not do: no rule has the name of a conjunct, and Resolve builds the phrases
anew. So the tree that is shown says what the words are, and the derivation only says why.
"""

from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

from msgspec import Struct

from pysupp.core.parsed import as_written
from pysupp.core.records import Node
from pysupp.engine.tracing import RuleUse
from pysupp.model.document import Sentence
from pysupp.workbench.bench import Bench, where
from pysupp.workbench.explanation import derivation
from pysupp.workbench.failures import attempt, why_not
from sug import clauses

MAX_RULES = 12


class UsedRule(Struct, frozen=True):
    """A rule that had a part in a phrase, with the words that it matched."""

    place: str
    text: str
    words: str
    depth: int
    line: int
    """Its first line in the page's grammar, or 0 if it is in an included one."""


class Explainer:
    """The answers about one sentence, which is given both as it was read and as it is shown."""

    def __init__(self, bench: Bench, read: Sentence, shown: Sentence) -> None:
        self._bench, self._shown = bench, shown
        self._program = bench.stage.compiled.program
        self._derived = derivation(bench, read)

    def origin(self, category: str, start: int, end: int) -> tuple[list[str], list[UsedRule]]:
        """A line about a phrase of the tree, and the rules that built it, the outermost first."""
        node = _phrase(self._shown, category, start, end)
        if node is None:
            return [f"{self._quoted(start, end)} is no {category} any more."], []
        built = self._as_built(node)
        uses = self._uses(built) if built else []
        return [self._verdict(node)], [self._used(x, uses[0].depth) for x in uses[:MAX_RULES]]

    def why(self, category: str, start: int, end: int) -> list[str]:
        """Say what phrases some words are in the tree, or else why they are not the one meant."""
        root = self._shown.tree.node
        exact = [x for x in _phrases(self._shown) if (x.start, x.end) == (start, end)]
        named = [x for x in exact if x.category == category or not (category or x is root)]
        if named or (exact and not category):
            return [self._verdict(node) for node in named or exact]
        program, sentence = self._program, self._derived.sentence
        declared = {*program.chunks, *program.phrases} & (program.symbols - program.spliced)
        symbols = [self._bench.stage.start(category)] if category else sorted(declared)
        attempts = (
            attempt(self._bench, sentence, x, start, end) for x in symbols or [self._bench.start]
        )
        tried = max(attempts, key=lambda x: (bool(x.exact), bool(x.clashes), x.furthest))
        opening = f"{self._quoted(start, end)} is no {tried.symbol}"
        if not tried.exact:
            return [f"{opening}.", *why_not(self._bench, tried)]
        rule = where(tried.exact[0].uses[0].step.place)
        if _phrase(sentence, tried.symbol, start, end):
            cause = f"{rule} made it one, but Resolve attached its words another way"
        else:
            cause = f"{rule} matches it, but the parse went another way"
        return [f"{opening} in this tree: {cause}.", *self._around(start, end)]

    def _verdict(self, node: Node) -> str:
        kind = f"a {node.category}{' and a conjunct' if node.role == 'conjunct' else ''}"
        opening, built = f"{self._quoted(node.start, node.end)} is {kind}", self._as_built(node)
        uses = self._uses(built) if built else []
        if built is None or not uses:
            maker = "Resolve" if self._shown.tree.node.is_resolved and not built else "the parser"
            return f"{opening}, which no rule built: {maker} put it together."
        rule = where(uses[0].step.place)
        if (built.start, built.end) == (node.start, node.end):
            return f"{opening}, by {rule}."
        return (
            f"{opening}, which Resolve made of {self._quoted(built.start, built.end)}, by {rule}."
        )

    def _around(self, start: int, end: int) -> Iterator[str]:
        """The smallest phrase that has the first word and goes beyond the others, if any does."""
        root = self._shown.tree.node
        holding = [x for x in _phrases(self._shown) if x.start <= start < x.end and x is not root]
        wider = [x for x in holding if x.start < start or x.end > end]
        for node in wider[-1:] or holding[:1]:
            yield f"  The tree has the {node.category} {self._quoted(node.start, node.end)}."

    def _as_built(self, node: Node) -> Node | None:
        """The phrase that the grammar built, before any resolver made this one of it."""
        sentence = self._derived.sentence
        alike = (
            x for x in _phrases(sentence) if (x.category, x.head) == (node.category, node.head)
        )
        same = _phrase(sentence, node.category, node.start, node.end)
        return same or min(alike, key=lambda x: x.end - x.start, default=None)

    def _uses(self, node: Node) -> list[RuleUse]:
        """The rule that built a phrase, and those below it that build none of their own."""
        uses = self._derived.uses
        alike = [at for at, x in enumerate(uses) if (x.start, x.end) == (node.start, node.end)]
        named = [at for at in alike if self._name(uses[at]) == node.category]
        if not named and (node.role != "conjunct" or not alike):
            return []
        first = (named or alike)[0]
        top = uses[first]
        found, within = [top], None
        for use in takewhile(lambda x: x.depth > top.depth, uses[first + 1 :]):
            if within is None or use.depth <= within:
                is_own = self._name(use) in self._program.spliced or not self._is_in_tree(use)
                within = None if is_own else use.depth
                found += [use] if is_own and use.start < use.end else []
        return found

    def _is_in_tree(self, use: RuleUse) -> bool:
        """Whether a rule's match is a phrase of its name. A meta-rule renames its members."""
        return bool(_phrase(self._derived.sentence, self._name(use), use.start, use.end))

    def _name(self, use: RuleUse) -> str:
        return self._bench.rule_at(use.step.place).name

    def _used(self, use: RuleUse, top: int) -> UsedRule:
        place = self._bench.rule_at(use.step.place).place
        begun = [x for x in clauses.split(place.source, []) if x.place.offset <= place.offset]
        first, size = begun[-1].place, len(begun[-1].text)
        is_here = Path(place.source.file) == self._bench.stage.compiled.path
        return UsedRule(
            place=where(first),
            text=f"{place.source.text[first.offset : first.offset + size]}.",
            words=as_written(self._shown, use.start, use.end),
            depth=use.depth - top,
            line=first.line if is_here else 0,
        )

    def _quoted(self, start: int, end: int) -> str:
        return f'"{as_written(self._shown, start, end)}"'


def _phrases(sentence: Sentence) -> Iterator[Node]:
    return (node for node in sentence.tree.node.walk() if node.children)


def _phrase(sentence: Sentence, category: str, start: int, end: int) -> Node | None:
    wanted = (category, start, end)
    return next((x for x in _phrases(sentence) if (x.category, x.start, x.end) == wanted), None)
