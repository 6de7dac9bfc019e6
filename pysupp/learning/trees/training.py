"""From a corpus to verified rules, with θ chosen on sentences held out of it."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from pysupp.core.errors import SuppError
from pysupp.core.progress import track
from pysupp.core.score import Score
from pysupp.learning.corpus import checked_corpus, hold_out, tag_families
from pysupp.learning.trees.constituents import chunk_brackets, phrases, tree_brackets
from pysupp.learning.trees.notation import rules_text
from pysupp.learning.trees.parser import Reducer, TreeRules
from pysupp.learning.trees.rules import Rule, Subtree
from pysupp.model.document import Sentence
from pysupp.storage.files import StrPath, atomic_write

if TYPE_CHECKING:  # These need NumPy, so they are imported late: parsing does without it.
    from pysupp.learning.trees.evidence import Extraction
    from pysupp.learning.trees.induction import RefinedGroup, Refinement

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
class TreeOptions:
    """The keywords of `train`. Where one is None, the section or the corpus decides."""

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
    """Let a rule build one phrase only."""
    underspecify: bool = True
    """Merge the subtrees that cannot be told apart into the brackets that they share."""
    baseline: bool = False
    """Give each substring its commonest structure, whatever its context."""

    def __post_init__(self) -> None:
        for name, least in (("theta", 0), ("context", 0), ("max_length", 1), ("min_count", 1)):
            if (value := getattr(self, name)) is not None and value < least:
                raise ValueError(f"{name} must be at least {least}")

    @property
    def is_as_published(self) -> bool:
        return self.paper or self.baseline


@dataclass(frozen=True)
class Section:
    """A section of the rule file: what its rules build, its defaults, and how its θ is chosen."""

    brackets: Callable[[Sentence], Subtree]
    is_deep: bool
    context: int
    max_length: int
    thetas: tuple[float, ...]
    """The values of θ to try. The last is for a corpus that is too small to tune on."""
    merit: Callable[[Score], tuple[float, ...]]


CHUNKS = Section(
    chunk_brackets,
    is_deep=False,
    context=1,
    max_length=30,
    thetas=(11, 26, 50, 75, ACCEPT_ALL),
    merit=lambda score: (score.f(),),
)
TREES = Section(
    tree_brackets,
    is_deep=True,
    context=2,
    max_length=6,
    thetas=(2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 16, 21, 26),
    merit=lambda score: (min(score.precision, PRECISE_ENOUGH), score.f(PRECISION_FIRST)),
)


@dataclass(frozen=True)
class TreesResult:
    """What `train` learned."""

    chunker: TreeRules
    theta: float
    """The θ of the tree rules, or of the chunk rules if the corpus has no trees."""
    sweep: Sweep
    """The results by which θ was chosen. It is empty if θ was not tuned."""


def train(
    sentences: Iterable[Sentence], output: StrPath | None = None, **settings: Any
) -> TreesResult:
    """Learn rules with contexts from annotated sentences, by decision trees.

    Args:
        sentences: Tagged sentences with chunks or trees, as ``read_annotated`` gives them.
        output: Where to write the rule file, if anywhere.
        **settings: Any of ``paper``, ``theta``, ``whole_tags``, ``context``, ``max_length``,
            ``min_count``, ``depth_one``, ``underspecify`` and ``baseline``, as in
            ``supp train trees``. With a treebank they shape the tree rules, and the chunk rules
            are learned with the defaults.

    Returns:
        A record with the ``chunker``, its ``theta``, and the ``sweep`` of each θ that was tried.

    Example:
        >>> from pysupp.formats import read_string
        >>> corpus = read_string("The DT B-NP\\nowl NN I-NP", "iob")
        >>> [sentence] = train(corpus).chunker.chunk(read_string("A/DT hen/NN ran/VBD"))
        >>> [chunk.text for chunk in sentence.chunks]
        ['A hen']
    """
    options = TreeOptions(**settings)
    if output is None:
        return _learn(checked_corpus(sentences), options)
    with atomic_write(output) as stream:  # Opened first, so that a bad path wastes no training.
        learned = _learn(checked_corpus(sentences), options)
        stream.write(rules_text(learned.chunker).encode())
    return learned


def induce(
    corpus: Sequence[Sentence], section: Section, options: TreeOptions
) -> list["RefinedGroup"]:
    """Learn all that does not depend on θ: a group for each substring, the commonest first."""
    from pysupp.learning.trees.evidence import CorpusWords, extract
    from pysupp.learning.trees.induction import refine

    whole_tags = options.paper if options.whole_tags is None else options.whole_tags
    context = options.context
    if context is None:
        context = 1 if options.is_as_published else section.context
    text = CorpusWords(corpus, tag_families(corpus, whole=whole_tags), context)
    groups = extract(corpus, text, _extraction(section, options, len(corpus)))
    refinement = _refinement(options)
    return [refine(group, text, refinement) for group in track(groups, "Growing trees")]


def _extraction(section: Section, options: TreeOptions, sentences: int) -> "Extraction":
    from pysupp.learning.trees.evidence import Extraction

    # A treebank's rare substrings are legion, and cross-validation cannot bear out a single case.
    least = 2 if options.is_as_published else 1 + sentences // _SENTENCES_FOR_ONE_COUNT
    return Extraction(
        section.brackets,
        max_length=options.max_length or section.max_length,
        min_count=options.min_count or (least if section.is_deep else 1),
        depth_one=options.depth_one,
        shadowed=section.is_deep or options.is_as_published,
    )


def _refinement(options: TreeOptions) -> "Refinement":
    from pysupp.learning.trees import c45
    from pysupp.learning.trees.induction import Refinement

    if options.baseline:
        return Refinement(c45.majority, by_rule=False, underspecify=False)
    if options.paper:
        return Refinement(c45.c45, by_rule=False, underspecify=options.underspecify)
    return Refinement(c45.binary, by_rule=True, underspecify=options.underspecify)


def verified(
    groups: Iterable["RefinedGroup"], theta: float, underspecify: bool = True
) -> list[Rule]:
    return [rule for group in groups for rule in group.rules(theta, underspecify)]


def score(rules: Sequence[Rule], sentences: Iterable[Sentence], section: Section) -> Score:
    """Score the labelled brackets that the rules build, which must match the gold exactly."""
    reducer, total = Reducer(rules), Score()
    for sentence in sentences:
        gold = Counter[object](section.brackets(sentence))
        built = phrases(reducer.reduce(sentence.tokens))
        found = Counter[object]((phrase.category, phrase.start, phrase.end) for phrase in built)
        total += Score((gold & found).total(), gold.total(), found.total())
    return total


def sweep(
    groups: Sequence["RefinedGroup"],
    held: Sequence[Sentence],
    section: Section,
    thetas: Iterable[float],
) -> Sweep:
    table = {}
    for theta in track(list(thetas), "Choosing θ"):
        rules = verified(groups, theta)
        table[theta] = len(rules), score(rules, held, section)
    return table


def _learn(corpus: list[Sentence], options: TreeOptions) -> TreesResult:
    if treebank := [sentence for sentence in corpus if sentence.root]:
        trees, theta, table = _learn_section(treebank, TREES, options)
        chunks, _, _ = _learn_section(corpus, CHUNKS, TreeOptions())
    else:
        trees = []
        chunks, theta, table = _learn_section(corpus, CHUNKS, options)
    return TreesResult(TreeRules(chunks, trees), theta, table)


def _learn_section(
    corpus: list[Sentence], section: Section, options: TreeOptions
) -> tuple[list[Rule], float, Sweep]:
    theta, table = _choose_theta(corpus, section, options)
    rules = verified(induce(corpus, section, options), theta)
    if not rules:
        raise SuppError("no rule could be verified\n  Give more sentences, or a higher --theta.")
    return rules, theta, table


def _choose_theta(
    corpus: list[Sentence], section: Section, options: TreeOptions
) -> tuple[float, Sweep]:
    if options.baseline:
        return ACCEPT_ALL, {}
    if options.theta is not None:
        return options.theta, {}
    if options.paper and section.is_deep:
        return PAPER_THETA, {}
    rest, held = hold_out(corpus, HELD_OUT)
    if len(held) < _MIN_HELD_OUT:
        return section.thetas[-1], {}
    table = sweep(induce(rest, section, options), held, section, section.thetas)
    return max(table, key=lambda theta: section.merit(table[theta][1])), table
