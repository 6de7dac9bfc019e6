"""Training a memory-based chunker, from annotated sentences to a model file."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from pysupp.core.errors import InputError, SuppError, unknown_name
from pysupp.core.progress import track
from pysupp.learning.memory.chunker import MemoryChunker
from pysupp.learning.memory.design import INPUTS, Design, our_design, papers_design
from pysupp.learning.memory.examples import number_corpus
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
    """Learn chunks and their functions by storing a corpus, and write the model.

    Args:
        sentences: Sentences with their chunks, as ``read_annotated`` gives them.
        output: Where to write the model.
        input: ``words``, ``tags`` or ``words+tags``. The default is all that the corpus has.
        paper: Whether to use the published method.
        attenuate: Words seen at most this often are reduced to their shape or ending.
        window: How many words an instance spans, an odd number.
        k: The instances at this many nearest distances vote.
        functions: Whether to learn the chunks' function tags.
        tagger: A tagger for the chunker to keep, so that it parses untagged text. True trains
            one on these sentences. The path of a tagger's model has that model tag them.

    Returns:
        The chunker.

    Example:
        >>> from pysupp.formats import read_string
        >>> chunker = train(read_string("The DT B-NP\\nowl NN I-NP", "iob"), "my.model")
        >>> [sentence] = chunker.chunk(read_string("A/DT hen/NN"))
        >>> [chunk.text for chunk in sentence.chunks]
        ['A hen']
    """
    _check_options(input, attenuate, window, k, tagger)
    own_tagger = None if isinstance(tagger, bool) else OwnTagger.read(tagger)
    corpus = [
        _without_tree(sentence, functions)
        for sentence in track(sentences, "Reading sentences")
        if sentence.tokens
    ]
    if not any(sentence.spans for sentence in corpus):
        raise SuppError("the corpus has no chunks\n  Name a treebank or an IOB file.")
    if own_tagger:
        corpus = list(track(own_tagger.retag(corpus), "Tagging the corpus", len(corpus)))
    elif tagger:
        own_tagger = OwnTagger.train(corpus)
    tags = {token.tag for sentence in corpus for token in sentence.tokens} - {""}
    input = input or ("words+tags" if tags else "words")
    if input != "words":
        _check_tags(corpus)
    design = papers_design(input) if paper else our_design(input, len(tags))
    design = _adjusted(design, attenuate, window, k)
    examples = number_corpus(corpus, [layer.name for layer in design.layers], design.rare)
    chunker = MemoryChunker(design, examples, own_tagger)
    chunker.save(output)
    return chunker


def _check_options(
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


def _without_tree(sentence: Sentence, functions: bool) -> Sentence:
    """Keep a sentence's words and chunks. Its tree would take most of the memory."""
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
