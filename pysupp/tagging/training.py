"""Training a tagger, from sentences to a model file."""

import warnings
from collections import Counter
from collections.abc import Collection, Iterable
from pathlib import Path

from pysupp.document import Sentence
from pysupp.errors import InputError, SuppError, SuppWarning, unknown_name
from pysupp.files import StrPath
from pysupp.model_files import write_model
from pysupp.progress import track
from pysupp.tagging import hmm, joiner_training, perceptron, stored
from pysupp.tagging.counting import Corpus, Example, build_lexicon, count_words
from pysupp.tagging.dictionary import read_dictionary
from pysupp.tagging.labels import FULL_PAROLE, label_of, likeness
from pysupp.tagging.lexicon import Lexicon
from pysupp.tagging.method import Method
from pysupp.tagging.specialization import CRITERIA

METHODS = ("perceptron", "hmm")
_SPECIALIZED = 50


def train(
    sentences: Iterable[Sentence],
    output: StrPath,
    method: str,
    specialize: str | Collection[str] | None,
    size: int | None,
    dictionary: StrPath | None,
) -> None:
    _check(output, method, specialize, size)
    entries = read_dictionary(dictionary) if dictionary else {}
    corpus: Corpus = [_examples(s) for s in track(sentences, "Reading sentences") if s.tokens]
    if not corpus:
        raise SuppError("the corpus has no sentences\n  Name a file or a folder of tagged text.")
    is_spanish = _is_spanish(corpus)
    if is_spanish:
        corpus = _tidied(corpus)
    lexicon = build_lexicon(count_words(corpus), is_spanish)
    trained: Method
    if method == "hmm":
        trained = hmm.train(corpus, lexicon, _specialized(corpus, lexicon, specialize, size))
    else:
        trained = perceptron.train(corpus, lexicon)
    members = {"method": method, "lexicon": lexicon, "dictionary": entries, **trained.members()}
    members["joiner"] = joiner_training.train(corpus) if is_spanish else None
    write_model(output, stored.KIND, stored.VERSION, members)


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


def _examples(sentence: Sentence) -> list[Example]:
    for token in sentence.tokens:
        if not token.tag:
            cause = f"the word '{token.form}' has no tag"
            remedy = "Train on tagged text, or name its format if it was mistaken."
            raise InputError(sentence.file or "<corpus>", sentence.line, cause, remedy)
    return [Example(t.form.replace(" ", "_"), label_of(t), t.lemma) for t in sentence.tokens]


def _is_spanish(corpus: Corpus) -> bool:
    """Whether the tags are full PAROLE tags, and the language is not Catalan or Portuguese."""
    forms = Counter(word.form for sentence in corpus for word in sentence)
    labels = Counter(word.label for sentence in corpus for word in sentence)
    parole = sum(count for label, count in labels.items() if FULL_PAROLE.fullmatch(label))
    return parole > 0.95 * labels.total() and forms["y"] > forms["i"] + forms["e"] + forms["et"]


def _tidied(corpus: Corpus) -> Corpus:
    """Complete truncated tags, and make a date its own lemma in place of ``[??:3/5/??:??.??]``."""
    words = Counter((word.form, word.label) for sentence in corpus for word in sentence)
    labels = Counter(word.label for sentence in corpus for word in sentence)
    sound = [label for label, _ in labels.most_common() if FULL_PAROLE.fullmatch(label)]
    repairs = {
        (form, label): max(sound, key=lambda full: (likeness(full, label), words[form, full]))
        for form, label in words
        if not FULL_PAROLE.fullmatch(label)
    }
    return [
        [
            Example(
                form,
                repairs.get((form, label), label),
                form.lower() if lemma and lemma.startswith("[") else lemma,
            )
            for form, label, lemma in sentence
        ]
        for sentence in corpus
    ]


def _specialized(
    corpus: Corpus, lexicon: Lexicon, choice: str | Collection[str] | None, size: int | None
) -> set[str]:
    if choice is None or isinstance(choice, str):
        ranked = CRITERIA[choice or "closed"](corpus, lexicon)
        return {word for word, _ in ranked.most_common(_SPECIALIZED if size is None else size)}
    words = {word.lower() for word in choice}
    if absent := words - {word.form.lower() for sentence in corpus for word in sentence}:
        message = f"not in the corpus, and so not specialized: {' '.join(sorted(absent))}"
        warnings.warn(message, SuppWarning, stacklevel=4)
    return words
