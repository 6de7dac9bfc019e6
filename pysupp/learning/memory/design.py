"""What a model looks at, and how it searches. The paper's choices and ours stand side by side."""

from msgspec import Struct

from pysupp.learning.memory.features import CATEGORY, ENDING, TAG, WORD

INPUTS = {"words": (WORD,), "tags": (TAG,), "words+tags": (TAG, WORD)}
_FEW_TAGS = 100


class Layer(Struct, frozen=True):
    """One thing that an instance records of each word in its window, such as the tag."""

    name: str
    reach: int
    """How many words the window has on each side of the focus."""
    emphasis: float = 1.0
    """A factor on the gain ratios."""
    least: int | None = None
    """The fewest instances for a branch, where the tree splits on this layer's focus word."""


class Design(Struct, frozen=True):
    """A model's options. They are stored with it, so that new defaults leave it as it is."""

    layers: tuple[Layer, ...]
    rare: int
    """Words that the corpus has at most this often are attenuated."""
    k: int
    """The instances at this many nearest distances vote."""
    best_path: bool
    """Whether a sentence is decided as a whole, rather than word by word."""


def papers_design(inputs: str) -> Design:
    layers = tuple(Layer(name, reach=3) for name in INPUTS[inputs])
    return Design(layers, rare=10, k=7, best_path=False)


def our_design(inputs: str, tag_count: int) -> Design:
    """The default, chosen on held-out sentences of CoNLL-2000, AnCora and the Penn sample."""
    layers = {
        "words": (Layer(WORD, reach=2, least=100), Layer(ENDING, reach=1, least=200)),
        "tags": (Layer(TAG, reach=3, least=20),),
        "words+tags": (
            Layer(TAG, reach=2, least=20),
            Layer(WORD, reach=2, emphasis=1.5, least=200),
        ),
    }
    if tag_count > _FEW_TAGS:  # Positional tags split a category by gender, number and more.
        layers["words+tags"] = (
            Layer(CATEGORY, reach=2, least=20),
            Layer(TAG, reach=2, least=200),
            Layer(WORD, reach=2, emphasis=1.5, least=200),
        )
    return Design(layers[inputs], rare=3, k=7, best_path=True)
