"""The three ways of Pla et al. (2001) to choose the words that get HMM states of their own."""

from collections import Counter
from collections.abc import Callable

from pysupp.core.records import Token
from pysupp.model.document import Sentence
from pysupp.tagging import hmm
from pysupp.tagging.counting import Corpus, build_lexicon, count_words
from pysupp.tagging.labels import label_of, parts
from pysupp.tagging.lexicon import Lexicon
from pysupp.tagging.model import ModelTagger

_NOVELTY_OF_A_CLOSED_CLASS = 0.02


def most_frequent(corpus: Corpus, lexicon: Lexicon) -> Counter[str]:
    return Counter(word.form.lower() for sentence in corpus for word in sentence)


def of_closed_classes(corpus: Corpus, lexicon: Lexicon) -> Counter[str]:
    """The words, less signs and numbers, of the classes in which a new word is seldom met."""
    tokens: Counter[str] = Counter()
    hapaxes: Counter[str] = Counter()
    for form, entries in lexicon.words.items():
        for entry in entries:
            tokens[parts(entry.label).short] += entry.count
            if entry.count == 1 and "_" not in form:
                hapaxes[parts(entry.label).short] += 1
    closed = {name for name, n in tokens.items() if hapaxes[name] <= _NOVELTY_OF_A_CLOSED_CLASS * n}
    return Counter(
        word.form.lower()
        for sentence in corpus
        for word in sentence
        if word.form.isalpha() and parts(word.label).short in closed
    )


def most_often_wrong(corpus: Corpus, lexicon: Lexicon) -> Counter[str]:
    """The known words that plain bigrams mistag in a fifth of the corpus, trained on the rest."""
    cut = len(corpus) - len(corpus) // 5
    known = build_lexicon(count_words(corpus[:cut]), lexicon.morphology, None)
    tagger = ModelTagger(hmm.train(corpus[:cut], known, ()))
    blank = (Sentence(tuple(Token(word.form, None, "") for word in s)) for s in corpus[cut:])
    return Counter(
        word.form.lower()
        for sentence, tagged in zip(corpus[cut:], tagger.tag(blank), strict=True)
        for word, token in zip(sentence, tagged.tokens, strict=True)
        if label_of(token) != word.label and known.seen(word.form)
    )


CRITERIA: dict[str, Callable[[Corpus, Lexicon], Counter[str]]] = {
    "closed": of_closed_classes,
    "frequent": most_frequent,
    "errors": most_often_wrong,
    "none": lambda corpus, lexicon: Counter(),
}
"""By its name, each criterion. It gives the words that qualify, with a count that ranks them."""
