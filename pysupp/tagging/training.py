"""Training a tagger, from sentences to a model file."""

import warnings
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from pysupp.core.errors import InputError, SuppError, SuppWarning, unknown_name
from pysupp.core.progress import track
from pysupp.core.records import Token
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.storage.files import StrPath
from pysupp.tagging import hmm, perceptron, stored, training_corpus
from pysupp.tagging.counting import Corpus, build_lexicon, count_words
from pysupp.tagging.dictionary import read_dictionary
from pysupp.tagging.lexicon import NO_MORPHOLOGY, Lexicon
from pysupp.tagging.method import Method
from pysupp.tagging.specialization import CRITERIA
from pysupp.tokenizing import joiner_training

METHODS = ("perceptron", "hmm")
_DEFAULT_SIZE = 50
_FAR_FEWER = 4  # A file with this many times fewer multiwords than usual does not join them.
_LACKING_BY_CHANCE = 30  # A short file may lack this many multiwords by chance.


def train(
    sentences: Iterable[Sentence],
    output: StrPath,
    named: Language | None,
    *,
    method: str,
    specialize: str | Collection[str] | None,
    size: int | None,
    dictionary: StrPath | None,
) -> None:
    """Do the work of ``pysupp.tagging.train``, which explains the options."""
    _check(output, method, specialize, size)
    entries = read_dictionary(dictionary) if dictionary else {}
    sentences = [sentence for sentence in track(sentences, "Reading sentences") if sentence.tokens]
    corpus, language, morphology = training_corpus.read(sentences, named)
    inflector = morphology.inflector(language.folder) if language and language.folder else None
    lexicon = build_lexicon(count_words(corpus), morphology, inflector)
    trained: Method
    if method == "hmm":
        trained = hmm.train(corpus, lexicon, _specialized(corpus, lexicon, specialize, size))
    else:
        trained = perceptron.train(corpus, lexicon, inflector)
    joiner = None
    if language and language.orthography.multiwords and morphology is not NO_MORPHOLOGY:
        joining = _of_files_that_join(corpus, [sentence.file for sentence in sentences])
        tokens = ([Token(word.form, None, word.label) for word in words] for words in joining)
        joiner = joiner_training.train(tokens, language)
    members = {"method": method, "dictionary": entries, **trained.members(), "joiner": joiner}
    stored.write(output, lexicon, language, members)


def _of_files_that_join(corpus: Corpus, files: Sequence[str | None]) -> Corpus:
    """Leave out any file with far fewer multiwords than the rest: it has other conventions."""
    sizes: Counter[str | None] = Counter()
    joined: Counter[str | None] = Counter()
    for file, words in zip(files, corpus, strict=True):
        sizes[file] += len(words)
        joined[file] += sum("_" in word.form for word in words)
    expected = {file: size * joined.total() / sizes.total() for file, size in sizes.items()}
    apart = {
        file
        for file, usual in expected.items()
        if _FAR_FEWER * joined[file] + _LACKING_BY_CHANCE < usual
    }
    return [words for file, words in zip(files, corpus, strict=True) if file not in apart]


def _check(output: StrPath, method: str, specialize: object, size: int | None) -> None:
    """Find what is wrong with the arguments before the long work, not after it."""
    if method not in METHODS:
        raise unknown_name("tagging method", method, METHODS)
    if isinstance(specialize, str) and specialize not in CRITERIA:
        raise unknown_name("way to choose specialized words", specialize, CRITERIA)
    if (specialize is not None or size is not None) and method != "hmm":
        raise SuppError("only the HMM has specialized words\n  Choose the method 'hmm'.")
    if Path(output).is_dir() or not Path(output).parent.is_dir():
        remedy = "Name a file in a folder that exists."
        raise InputError(str(output), None, "cannot write the model here", remedy)


def _specialized(
    corpus: Corpus, lexicon: Lexicon, choice: str | Collection[str] | None, size: int | None
) -> set[str]:
    if choice is None or isinstance(choice, str):
        ranked = CRITERIA[choice or "closed"](corpus, lexicon)
        return {word for word, _ in ranked.most_common(_DEFAULT_SIZE if size is None else size)}
    words = {word.lower() for word in choice}
    if absent := words - {word.form.lower() for sentence in corpus for word in sentence}:
        message = f"not in the corpus, and so not specialized: {' '.join(sorted(absent))}"
        warnings.warn(message, SuppWarning, stacklevel=4)
    return words
