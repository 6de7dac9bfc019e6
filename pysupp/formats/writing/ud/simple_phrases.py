"""The arcs within a simple phrase, such as *a very old fire engine* or *Eve Jones*."""

from collections.abc import Sequence

from pysupp.formats.writing.ud.words import Word, is_common_word
from pysupp.language import Language

_NOUNS = ("NOUN", "PROPN", "X")
_RELATIONS = {
    "DET": "det", "ADJ": "amod", "VERB": "amod", "AUX": "amod", "NUM": "nummod", "ADV": "advmod",
    "PART": "advmod", "PUNCT": "punct", "CCONJ": "cc", "ADP": "case", "SCONJ": "case",
    "INTJ": "discourse", "SYM": "compound",
}  # fmt: skip


def attach(words: Sequence[Word], head: Word, language: Language) -> Word:
    """Attach a row of words below its head, and return that head as UD would have it."""
    if head.upos in ("ADP", "SCONJ") and words[-1].upos in ("ADP", "SCONJ"):
        return _fixed(words)
    head.upos = "SYM" if head.upos == "PUNCT" else head.upos  # As in "el 20 %".
    head = next((x for x in words if x.upos == "SYM" and head.upos == "NUM"), head)
    head = words[-1] if (head.upos, words[-1].upos) == ("DET", "ADJ") else head  # The best.
    name = _personal_name(words, head, language)
    for part in name[1:]:
        part.head, part.relation = name[0], "flat"
    head = name[0] if name else head
    for at, word in enumerate(words):
        if word is not head and word not in name and word.head is None:
            word.head, word.relation = _arc(words, at, head, language)
    return head


def _fixed(words: Sequence[Word]) -> Word:
    for word in words[1:]:
        word.head, word.relation = words[0], "fixed"
    return words[0]


def _personal_name(words: Sequence[Word], head: Word, language: Language) -> list[Word]:
    """The words of a name that ends in the head and is a person's, without any title."""
    names, name = language.usage.names, list[Word]()
    for word in reversed(words[: words.index(head) + 1]):
        if word.upos != "PROPN" or word.form.lower() in names.titles:
            break
        name.insert(0, word)
    first = name[0].form.lower() if name else ""
    is_known = first in language.usage.first_names
    is_likely = words[0].upos != "DET" and not any(is_common_word(x.form, language) for x in name)
    return name if is_known or is_likely else []


def _arc(words: Sequence[Word], at: int, head: Word, language: Language) -> tuple[Word, str]:
    word, later = words[at], [x for x in words[at + 1 :] if x.upos != "PUNCT"]
    following = later[0] if later else head
    relation = _relation(word, head, language)
    if word.upos == "CCONJ":
        return following, relation
    if first := _first_conjunct(words, at):
        return first, "conj"
    is_hyphened = words[at + 1 : at + 2] and words[at + 1].form == "-" and word.upos != "PUNCT"
    is_degree = word.upos == "ADV" and following.upos in ("ADJ", "ADV", "VERB", "NUM")
    is_part = (
        following.id < head.id and word.upos in (*_NOUNS, "NUM") and following.upos == word.upos
    )
    if later and (is_hyphened or is_degree or is_part) and following.head is not word:
        return following, "compound" if word.upos == following.upos == "NUM" else relation
    return head, relation


def _first_conjunct(words: Sequence[Word], at: int) -> Word | None:
    """For a modifier after a conjunction, and perhaps after an adverb, the like word before it."""
    before = [x for x in words[max(at - 3, 0) : at] if x.upos != "ADV"][-2:]
    if len(before) < 2 or before[1].upos != "CCONJ" or words[at].upos == "ADV":
        return None
    return before[0] if before[0].head is not words[at] else None


def _relation(word: Word, head: Word, language: Language) -> str:
    if word.upos == "PRON":
        return "nmod:poss" if "Poss=Yes" in word.feats else "det"
    if word.upos not in _NOUNS:
        return _RELATIONS.get(word.upos, "dep")
    if word.id > head.id:
        return "flat"
    return "nmod:desc" if word.form.lower() in language.usage.names.titles else "compound"
