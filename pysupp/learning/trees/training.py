"""From a corpus to verified rules, with θ chosen on sentences held out of it."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from pysupp.core.errors import SuppError
from pysupp.core.progress import track
from pysupp.core.score import Score
from pysupp.learning.corpus import collect, hold_out, tag_families
from pysupp.learning.trees.constituents import chunk_brackets, phrases, tree_brackets
from pysupp.learning.trees.notation import rules_text
from pysupp.learning.trees.parser import Reducer, TreeRules
from pysupp.learning.trees.rules import Rule, Subtree
from pysupp.model.document import Sentence
from pysupp.storage.files import StrPath, atomic_write

if TYPE_CHECKING:
    from pysupp.learning.trees.induction import Refined

HELD_OUT = 0.1
PAPER_THETA = 11
ACCEPT_ALL = math.inf
PRECISE_ENOUGH = 95
PRECISION_FIRST = 0.4
"""The β of the F-score by which the paper chooses θ."""

_MIN_HELD_OUT = 20
_SENTENCES_FOR_ONE_COUNT = 2500

Sweep = Mapping[float, tuple[int, Score]]
"""For each θ, the number of rules and their score."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    paper: bool = False
    """Grow C4.5's trees over whole tags, and verify whole groups rather than single rules."""
    theta: float | None = None
    """Keep what errs in under this percentage of cases. By default it is tuned."""
    whole_tags: bool | None = None
    """Whether to keep apart the tags of one family, such as ``NN`` and ``NNS``."""
    context: int | None = None
    """How many words on each side a rule may ask about."""
    max_length: int | None = None
    """The most items in a substring."""
    min_count: int | None = None
    """How often a substring must be a phrase to be given rules."""
    depth_one: bool = False
    underspecify: bool = True
    baseline: bool = False
    """Give each substring its commonest structure, whatever its context."""

    def __post_init__(self) -> None:
        for name, least in (("theta", 0), ("context", 0), ("max_length", 1), ("min_count", 1)):
            if (value := getattr(self, name)) is not None and value < least:
                raise ValueError(f"{name} must be at least {least}")


@dataclass(frozen=True)
class Task:
    """What a section of rules is to build, and how its θ is chosen."""

    brackets: Callable[[Sentence], Subtree]
    is_deep: bool
    context: int
    max_length: int
    thetas: tuple[float, ...]
    """Those to try. The last is for a corpus that is too small to tune on."""
    merit: Callable[[Score], tuple[float, ...]]


CHUNKS = Task(
    chunk_brackets,
    is_deep=False,
    context=1,
    max_length=30,
    thetas=(11, 26, 50, 75, ACCEPT_ALL),
    merit=lambda score: (score.f(),),
)
TREES = Task(
    tree_brackets,
    is_deep=True,
    context=2,
    max_length=6,
    thetas=(2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 16, 21, 26),
    merit=lambda score: (min(score.precision, PRECISE_ENOUGH), score.f(PRECISION_FIRST)),
)


@dataclass(frozen=True)
class Learned:
    chunker: TreeRules
    theta: float
    """That of the tree rules, or of the chunk rules if the corpus has no trees."""
    sweep: Sweep
    """What θ was chosen from. It is empty if θ was not tuned."""


def train(sentences: Iterable[Sentence], output: StrPath | None = None, **settings: Any) -> Learned:
    """Learn rules from annotated sentences, and write them to ``output``.

    The keywords are the fields of `Settings`. From a treebank they shape the tree rules, and
    rules for the flat view are learned beside those with the defaults.
    """
    chosen = Settings(**settings)
    if output is None:
        return _learn(collect(sentences), chosen)
    with atomic_write(output) as stream:  # Opened first, so that a bad path wastes no training.
        learned = _learn(collect(sentences), chosen)
        stream.write(rules_text(learned.chunker).encode())
    return learned


def induce(corpus: Sequence[Sentence], task: Task, settings: Settings) -> list["Refined"]:
    """Everything but the choice of θ, with the commonest substrings first."""
    from pysupp.learning.trees import c45
    from pysupp.learning.trees.evidence import Scope, Words, extract
    from pysupp.learning.trees.induction import Method, refine

    as_published = settings.paper or settings.baseline
    whole = settings.paper if settings.whole_tags is None else settings.whole_tags
    width = 1 if as_published else task.context
    families = tag_families(corpus, whole=whole)
    text = Words(corpus, families, width if settings.context is None else settings.context)
    # A treebank's rare substrings are legion, and cross-validation cannot bear out a single case.
    least = 2 if as_published else 1 + len(corpus) // _SENTENCES_FOR_ONE_COUNT
    scope = Scope(
        task.brackets,
        settings.max_length or task.max_length,
        settings.min_count or (least if task.is_deep else 1),
        settings.depth_one,
        shadowed=task.is_deep or as_published,
    )
    grow = c45.majority if settings.baseline else c45.c45 if settings.paper else c45.binary
    method = Method(grow, not as_published, settings.underspecify and not settings.baseline)
    return [refine(g, text, method) for g in track(extract(corpus, text, scope), "Growing trees")]


def verified(groups: Iterable["Refined"], theta: float, underspecify: bool = True) -> list[Rule]:
    return [rule for group in groups for rule in group.rules(theta, underspecify)]


def score(rules: Sequence[Rule], sentences: Iterable[Sentence], task: Task) -> Score:
    """Labelled brackets, to be matched exactly."""
    reducer, total = Reducer(rules), Score()
    for sentence in sentences:
        gold = Counter[object](task.brackets(sentence))
        built = phrases(reducer.reduce(sentence.tokens))
        found = Counter[object]((phrase.category, phrase.start, phrase.end) for phrase in built)
        total += Score((gold & found).total(), gold.total(), found.total())
    return total


def sweep(
    groups: Sequence["Refined"], held: Sequence[Sentence], task: Task, thetas: Iterable[float]
) -> Sweep:
    table = {}
    for theta in track(list(thetas), "Choosing θ"):
        rules = verified(groups, theta)
        table[theta] = len(rules), score(rules, held, task)
    return table


def _learn(corpus: list[Sentence], settings: Settings) -> Learned:
    if treebank := [sentence for sentence in corpus if sentence.root]:
        trees, theta, table = _section(treebank, TREES, settings)
        chunks = _section(corpus, CHUNKS, Settings())[0]
    else:
        trees, (chunks, theta, table) = [], _section(corpus, CHUNKS, settings)
    return Learned(TreeRules(chunks, trees), theta, table)


def _section(
    corpus: list[Sentence], task: Task, settings: Settings
) -> tuple[list[Rule], float, Sweep]:
    theta, table = _choose_theta(corpus, task, settings)
    rules = verified(induce(corpus, task, settings), theta)
    if not rules:
        raise SuppError("no rule could be verified\n  Give more sentences, or a higher --theta.")
    return rules, theta, table


def _choose_theta(corpus: list[Sentence], task: Task, settings: Settings) -> tuple[float, Sweep]:
    if settings.baseline:
        return ACCEPT_ALL, {}
    if settings.theta is not None:
        return settings.theta, {}
    if settings.paper and task.is_deep:
        return PAPER_THETA, {}
    rest, held = hold_out(corpus, HELD_OUT)
    if len(held) < _MIN_HELD_OUT:
        return task.thetas[-1], {}
    table = sweep(induce(rest, task, settings), held, task, task.thetas)
    return max(table, key=lambda theta: task.merit(table[theta][1])), table
