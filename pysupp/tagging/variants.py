"""Training text as people type it, made from edited prose."""

from collections.abc import Callable, Iterator, Sequence

from pysupp.language.analyser import ACCENTED, Draw, Inflector, TaggedWord, without_marks
from pysupp.tagging.labels import in_case_of

Words = Sequence[TaggedWord]

_SHORT = 10  # Edited prose has few sentences as short as this, and daily life has many.
_COPIES_OF_A_SHORT_ONE = 3
_UNPUNCTUATED = 0.15  # The share of short sentences that lose their full stop and opening marks.
_WITHOUT_ACCENTS = str.maketrans({letter: without_marks(letter) for letter in ACCENTED})


def variants(
    sentence: Words, inflector: Inflector, homographs: Words, draw: Draw
) -> Iterator[Words]:
    """A sentence as it stands, then as it might be typed, and new ones made from its clauses."""
    is_typed = inflector.imitates_typing
    for _ in range(_COPIES_OF_A_SHORT_ONE if is_typed and len(sentence) <= _SHORT else 1):
        yield sentence
        if is_typed and (typed := _as_typed(sentence, draw)) != sentence:
            yield typed
    lowered = [word._replace(label=word.label.lower()) for word in sentence]
    if not (sentence[0].lemma or "")[:1].isupper():
        lowered[0] = lowered[0]._replace(form=sentence[0].form.lower())
    for made in inflector.rephrased(lowered, homographs, draw):
        made = [word._replace(label=in_case_of(sentence[0].label, word.label)) for word in made]
        first = next((at for at, word in enumerate(made) if word.form[:1].isalpha()), 0)
        form = made[first].form
        made[first] = made[first]._replace(form=form[:1].upper() + form[1:])
        yield _as_typed(made, draw) if is_typed else made


def _as_typed(sentence: Words, draw: Draw) -> Words:
    """Give a sentence, at random, the habits of a hasty writer."""

    def on_some_words(share: float, change: Callable[[str], str]) -> Callable[[str], str]:
        return lambda form: change(form) if draw() < share else form

    # Each habit, and how many sentences in a hundred get it.
    habits = (
        (_without_accents, 16),
        (without_marks, 4),
        (on_some_words(0.5, _without_accents), 3),
        (str.lower, 16),
        (on_some_words(0.15, str.upper), 2),
    )
    words = list(sentence)
    for change, share in habits:
        if 100 * draw() < share:
            words = [word._replace(form=change(word.form)) for word in words]
    if len(words) <= _SHORT and draw() < _UNPUNCTUATED:
        words = [word for word in words if word.form not in (".", "¿", "¡")] or words
    return words


def _without_accents(form: str) -> str:
    return form.translate(_WITHOUT_ACCENTS)
