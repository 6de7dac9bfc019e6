"""Stories made from reviews and news: a sentence with other subjects, in the past, or as dialogue.

*He has a boat.* gives *Rose had a boat.* or *"He has a boat," whispered Tom.* The sense may be
lost, which does not matter to a tagger.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from pysupp.language.analyser import Draw, TaggedWord, one_of

Words = list[TaggedWord]

_LONGEST = 20
# How often each change is made, where it can be.
_RETOLD, _IN_THE_PAST, _OTHER_VERB, _OTHER_SUBJECT, _NAMED = 0.8, 0.5, 0.5, 0.6, 0.5
_CONTRACTED, _QUOTED, _INVERTED, _ADDRESSED = 0.5, 0.1, 0.5, 0.3

_PRESENT = ("VBZ", "VBP")
_FINITE = (*_PRESENT, "VBD")
_SUBJECTS = ("i", "he", "she", "it", "we", "they")
_AUXILIARIES = ("be", "have", "do")
_SHORT_FORMS = {"has": "'s", "is": "'s", "had": "'d", "would": "'d"}
_SPEECH_VERBS = (
    *("say", "say", "say", "ask", "cry", "reply", "answer", "whisper", "shout", "mutter", "murmur"),
    *("call", "add", "exclaim", "sigh", "laugh", "snap", "remark", "observe", "continue"),
)
_THE = TaggedWord("the", "DT", "the")
_COMMA, _STOP = TaggedWord(",", ",", ","), TaggedWord(".", ".", ".")


class Rephraser:
    """Makes new sentences from old ones, at random."""

    def __init__(
        self,
        inflected: Callable[[str, str], list[str]],
        names: Sequence[str],
        nouns: Sequence[str],
        verbs: Sequence[str],
    ) -> None:
        """``inflected`` gives the forms that a lemma has with a tag, the usual one first."""
        self._inflected, self._names, self._nouns, self._verbs = inflected, names, nouns, verbs

    def rephrased(self, sentence: Sequence[TaggedWord], draw: Draw) -> Iterator[Words]:
        """Rephrase a sentence. Its labels, and its first word unless a name, are in lower case."""
        words = [word._replace(label=word.label.upper()) for word in sentence]
        has_words = self._names and self._nouns and self._verbs
        if len(words) > _LONGEST or words[-1].label != "." or not has_words:
            return
        if draw() < _RETOLD:
            told = list(map(self._in_the_past, words)) if draw() < _IN_THE_PAST else words
            told = self._with_subjects([self._other_verb(word, draw) for word in told], draw)
            if told != words:
                yield told
        if draw() < _CONTRACTED and (short := _contracted(words)) != words:
            yield self._with_subjects(short, draw)
        if draw() < _QUOTED and words[0].form.isalpha():
            yield self._quoted(words, draw)

    def _other_verb(self, word: TaggedWord, draw: Draw) -> TaggedWord:
        if word.label in _FINITE and word.lemma not in _AUXILIARIES and draw() < _OTHER_VERB:
            return self._word(one_of(self._verbs, draw), word.label)
        return word

    def _with_subjects(self, words: Words, draw: Draw) -> Words:
        """Put a name or a noun in place of some pronouns, where the verb would agree with it."""
        told = []
        for word, verb in pairwise(words):
            is_subject = word.form.lower() in _SUBJECTS and verb.label in (*_FINITE, "MD")
            if not is_subject or verb.form in ("am", "'m", "'re") or draw() >= _OTHER_SUBJECT:
                told.append(word)
            elif verb.label == "VBP" or verb.form == "were":
                told += [_THE, self._word(one_of(self._nouns, draw), "NNS")]
            elif draw() < _NAMED:
                told.append(self._name(draw))
            else:
                told += [_THE, self._word(one_of(self._nouns, draw), "NN")]
        return [*told, words[-1]]

    def _quoted(self, words: Words, draw: Draw) -> Words:
        first, *said, mark = words
        if draw() < _ADDRESSED:
            said += [_COMMA, self._name(draw)]
        speaker, verb = self._name(draw), self._word(one_of(_SPEECH_VERBS, draw), "VBD")
        return [
            TaggedWord('"', "``", '"'),
            first._replace(form=first.form[0].upper() + first.form[1:]),
            *said,
            _COMMA if mark == _STOP else mark,
            TaggedWord('"', "''", '"'),
            *((verb, speaker) if draw() < _INVERTED else (speaker, verb)),
            _STOP,
        ]

    def _in_the_past(self, word: TaggedWord) -> TaggedWord:
        if word.label not in _PRESENT or not word.lemma:
            return word
        if word.lemma == "be":
            return TaggedWord("were" if word.form in ("are", "'re") else "was", "VBD", "be")
        if word.lemma == "have":
            return TaggedWord("had", "VBD", "have")
        return self._word(word.lemma, "VBD")

    def _word(self, lemma: str, tag: str) -> TaggedWord:
        return TaggedWord(self._inflected(lemma, tag)[0], tag, lemma)

    def _name(self, draw: Draw) -> TaggedWord:
        name = one_of(self._names, draw)
        return TaggedWord(name, "NNP", name)


def _contracted(words: Words) -> Words:
    """Shorten each auxiliary that follows its subject: *he has* gives *he 's*."""
    short = list(words)
    for at in range(1, len(words) - 1):
        follows_subject = words[at - 1].label in ("PRP", "NNP", "EX")
        if follows_subject and words[at].form in _SHORT_FORMS and words[at + 1].form != "n't":
            short[at] = words[at]._replace(form=_SHORT_FORMS[words[at].form])
    return short
