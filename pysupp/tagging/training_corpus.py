"""From tagged sentences to what a tagger learns from, and what their language adds to it."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from pysupp import language as languages
from pysupp.core.errors import InputError, SuppError, SuppWarning
from pysupp.core.records import Token
from pysupp.language import Language
from pysupp.language.analyser import Example
from pysupp.language.morphology import Morphology
from pysupp.model.document import Sentence
from pysupp.tagging.counting import Corpus
from pysupp.tagging.labels import label_of, likeness
from pysupp.tagging.lexicon import NO_MORPHOLOGY
from pysupp.tagsets.shapes import is_complete, positional_parts

_NEARLY_ALL = 0.95

Sentences = Sequence[Sequence[Token]]


def read(
    sentences: Iterable[Sentence], named: Language | None
) -> tuple[Corpus, Language | None, Morphology]:
    """The corpus, its language if that is named or its tags name it, and what morphology fits."""
    words: Sentences = list(map(_tagged, sentences))
    if not words:
        raise SuppError("the corpus has no sentences\n  Name a file or a folder of tagged text.")
    if named and _nearly_all(words, lambda token: named.tagset.knows(token.xpos)):
        words = [[Token(t.form, t.lemma, t.xpos or t.tag) for t in tokens] for tokens in words]
    corpus: Corpus = [
        [Example(t.form.replace(" ", "_"), label_of(t), t.lemma) for t in tokens]
        for tokens in words
    ]
    language = named or languages.load()
    # Catalan has Spanish tags too, so the words must bear the tagset out.
    is_its_own = named or language.is_spoken_in(word.form for each in corpus for word in each)
    if not is_its_own or not _has_tags_of(words, language):
        if named and not _nearly_all(words, lambda token: bool(named.tagset.own_entries(token))):
            message = f"the corpus does not have the tags of {named}, '{named.tagset.name}'"
            warnings.warn(message, SuppWarning, stacklevel=4)
        return corpus, named, NO_MORPHOLOGY
    return _tidied(corpus) if _is_positional(language) else corpus, language, language.morphology


def _tagged(sentence: Sentence) -> Sequence[Token]:
    for token in sentence.tokens:
        if not token.tag:
            cause = f"the word '{token.form}' has no tag"
            remedy = "Train on tagged text, or name its format if it was mistaken."
            raise InputError(sentence.file or "<corpus>", sentence.line, cause, remedy)
    return sentence.tokens


def _has_tags_of(words: Sentences, language: Language) -> bool:
    """Whether the language's paradigms would add tags of the corpus's own sort, not longer ones."""
    if _is_positional(language):
        return _nearly_all(words, lambda token: is_complete(label_of(token)))
    return _nearly_all(words, lambda token: bool(language.tagset.own_entries(token)))


def _is_positional(language: Language) -> bool:
    return any(positional_parts(tag) for _, _, tag in language.morphology.listed_words())


def _nearly_all(words: Sentences, test: Callable[[Token], bool]) -> bool:
    counts = Counter(token for tokens in words for token in tokens)
    return (
        sum(count for token, count in counts.items() if test(token)) > _NEARLY_ALL * counts.total()
    )


def _tidied(corpus: Corpus) -> Corpus:
    """Complete truncated tags, and make a date its own lemma in place of ``[??:3/5/??:??.??]``."""
    words = Counter((word.form, word.label) for sentence in corpus for word in sentence)
    labels = Counter(word.label for sentence in corpus for word in sentence)
    sound = [label for label, _ in labels.most_common() if is_complete(label)]
    repairs = {
        (form, label): max(sound, key=lambda full: (likeness(full, label), words[form, full]))
        for form, label in words
        if not is_complete(label)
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
