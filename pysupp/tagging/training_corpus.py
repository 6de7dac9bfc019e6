"""From tagged sentences to what a tagger learns from, and what their language adds to it."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from pysupp import language as languages
from pysupp.core.errors import InputError, SuppError, SuppWarning
from pysupp.core.records import Token
from pysupp.language import Language
from pysupp.language.analyser import TaggedWord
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
    """Prepare tagged sentences for training.

    Returns:
        The corpus; its language, if that is ``named`` or the corpus is plainly in the default one;
        and that language's morphology, if the corpus has its tags.
    """
    words: Sentences = list(map(_tagged, sentences))
    if not words:
        raise SuppError("the corpus has no sentences\n  Name a file or a folder of tagged text.")
    if named:
        words = _with_xpos_if_known(words, named)
    corpus: Corpus = [
        [TaggedWord(t.form.replace(" ", "_"), label_of(t), t.lemma) for t in tokens]
        for tokens in words
    ]
    language = named or languages.load()
    # Catalan has Spanish tags too, so the words must bear the tagset out.
    is_in_language = named or language.is_spoken_in(word.form for each in corpus for word in each)
    if is_in_language and _fits_paradigms(words, language):
        if _is_positional(language):
            corpus = _tidied(corpus)
        return corpus, language, language.morphology
    if named and not _fits_tagset(words, named):
        message = f"the corpus does not have the tags of {named}, '{named.tagset.name}'"
        warnings.warn(message, SuppWarning, stacklevel=4)
    return corpus, named, NO_MORPHOLOGY


def _with_xpos_if_known(words: Sentences, language: Language) -> Sentences:
    """Take CoNLL-U's XPOS for the tags, if the language's tagset knows them."""
    if not _nearly_all(words, lambda token: language.tagset.knows(token.xpos)):
        return words
    return [[Token(t.form, t.lemma, t.xpos or t.tag) for t in tokens] for tokens in words]


def _tagged(sentence: Sentence) -> Sequence[Token]:
    for token in sentence.tokens:
        if not token.tag:
            cause = f"the word '{token.form}' has no tag"
            remedy = "Train on tagged text, or name its format if it was mistaken."
            raise InputError(sentence.file or "<corpus>", sentence.line, cause, remedy)
    return sentence.tokens


def _fits_paradigms(words: Sentences, language: Language) -> bool:
    """Whether the language's paradigms would add tags of the corpus's own sort, not longer ones."""
    if _is_positional(language):
        return _nearly_all(words, lambda token: is_complete(label_of(token)))
    return _fits_tagset(words, language)


def _fits_tagset(words: Sentences, language: Language) -> bool:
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
            TaggedWord(
                form,
                repairs.get((form, label), label),
                form.lower() if lemma and lemma.startswith("[") else lemma,
            )
            for form, label, lemma in sentence
        ]
        for sentence in corpus
    ]
