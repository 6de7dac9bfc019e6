"""Training a memory-based chunker, from annotated sentences to a model file."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from pysupp.core.errors import InputError, SuppError, unknown_name
from pysupp.core.progress import track
from pysupp.learning.memory.chunker import MemoryChunker
from pysupp.learning.memory.design import INPUTS, Design, our_design, papers_design
from pysupp.learning.memory.examples import remember
from pysupp.learning.memory.own_tagger import OwnTagger
from pysupp.model.document import Sentence
from pysupp.model.stages import Chunker
from pysupp.storage.files import StrPath


def train(
    sentences: Iterable[Sentence],
    output: StrPath,
    *,
    input: str | None = None,
    paper: bool = False,
    attenuate: int | None = None,
    window: int | None = None,
    k: int = 7,
    functions: bool = True,
    tagger: StrPath | bool = False,
) -> Chunker:
    """Learn the ``spans`` of these sentences, write the model to ``output``, and return it.

    ``input`` is ``words``, ``tags`` or ``words+tags``, by default all that the corpus has.
    ``paper`` chooses the published method. Words seen at most ``attenuate`` times are attenuated,
    ``window`` is an odd number of words, and the instances at the ``k`` nearest distances vote.
    The chunker keeps a ``tagger``, and so parses untagged text: True trains one on these
    sentences, and the name of a model file has that model tag them.
    """
    _check_settings(input, attenuate, window, k, tagger)
    own = None if isinstance(tagger, bool) else OwnTagger.read(tagger)
    corpus = [
        _essentials(sentence, functions)
        for sentence in track(sentences, "Reading sentences")
        if sentence.tokens
    ]
    if not any(sentence.spans for sentence in corpus):
        raise SuppError("the corpus has no chunks\n  Name a treebank or an IOB file.")
    if own:
        corpus = list(track(own.retag(corpus), "Tagging the corpus", len(corpus)))
    elif tagger:
        own = OwnTagger.train(corpus)
    tags = {token.tag for sentence in corpus for token in sentence.tokens} - {""}
    input = input or ("words+tags" if tags else "words")
    if input != "words":
        _check_tags(corpus)
    design = papers_design(input) if paper else our_design(input, len(tags))
    design = _adjusted(design, attenuate, window, k)
    examples = remember(corpus, [layer.name for layer in design.layers], design.rare)
    chunker = MemoryChunker(design, examples, own)
    chunker.save(output)
    return chunker


def _check_settings(
    input: str | None, attenuate: int | None, window: int | None, k: int, tagger: StrPath | bool
) -> None:
    if input is not None and input not in INPUTS:
        raise unknown_name("input", input, INPUTS)
    if input == "words" and tagger:
        raise SuppError(
            "a chunker of words alone has no use for a tagger\n  Leave one of them out."
        )
    if window is not None and (window < 1 or window % 2 == 0):
        raise SuppError(f"a window of {window} words has no middle\n  Choose an odd number.")
    if attenuate is not None and attenuate < 0:
        raise SuppError(f"attenuate is {attenuate}\n  Choose a count, or 0 to keep every word.")
    if k < 1:
        raise SuppError(f"k is {k}\n  Choose 1 or more.")


def _essentials(sentence: Sentence, functions: bool) -> Sentence:
    """The sentence without its tree, which would take most of the memory."""
    spans = sentence.spans if functions else [replace(s, function=None) for s in sentence.spans]
    return Sentence(sentence.tokens, file=sentence.file, line=sentence.line, spans=tuple(spans))


def _check_tags(corpus: Sequence[Sentence]) -> None:
    for sentence in corpus:
        for token in sentence.tokens:
            if not token.tag:
                cause = f"the word '{token.form}' has no tag"
                remedy = "Tag the whole corpus, or train with `--input words` or `--tagger MODEL`."
                raise InputError(sentence.file or "<corpus>", sentence.line, cause, remedy)


def _adjusted(design: Design, attenuate: int | None, window: int | None, k: int) -> Design:
    layers = design.layers
    if window is not None:
        layers = tuple(replace(layer, reach=window // 2) for layer in layers)
    return replace(design, layers=layers, rare=design.rare if attenuate is None else attenuate, k=k)
