"""From our tokens to UD's words: *del* is two, *dárselo* three, and *sin_embargo* two."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from pysupp import language as languages
from pysupp.annotation.universal_tags import UNKNOWN, of_entry, universal_tag
from pysupp.core.parsed import root_of, written_words
from pysupp.core.records import Node, Token
from pysupp.formats.common.conllu import GLUED, MISC, RANGE, word_rows
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.tagsets import Entry

_FUNCTION_WORDS = {"ADP": "case", "DET": "det", "CCONJ": "cc"}
_FIXED = ("ADP", "SCONJ", "CCONJ", "ADV", "DET", "PRON", "INTJ")
"""A multiword with one of these tags is a fixed expression."""


@dataclass(eq=False)
class Word:
    form: str
    lemma: str
    upos: str
    feats: str = ""
    xpos: str = ""
    id: int = 0
    head: "Word | None" = None
    relation: str = ""
    is_main: bool = False
    """Whether it takes its token's arc. The token's other words have theirs from the start."""


class Written(NamedTuple):
    """What stands between two spaces, or between a space and a mark."""

    form: str
    words: list[Word]
    is_glued: bool
    """Whether no space follows it."""


def divided(sentence: Sentence) -> tuple[list[list[Word]], list[Written]]:
    """The words of each token, and the same words as the text groups them."""
    language = languages.of_text(sentence.language)
    leaves = [x for x in root_of(sentence).walk() if not x.children and x.start < x.end]
    tokens: list[list[Word]] = []
    written: list[Written] = []
    glued, contractions = _glued(sentence), {x.start: x for x in sentence.contractions}
    contracted = {at for x in sentence.contractions for at in range(x.start + 1, x.end)}
    for at, (token, leaf) in enumerate(zip(sentence.tokens, leaves, strict=True)):
        is_joined = at not in sentence.underscored and not sentence.conllu
        own = _of_token(token, leaf, language, is_joined)
        tokens.append([word for _, words in own for word in words])
        if at in contractions:
            own = [(contractions[at].form, tokens[-1])]
        for place, (form, words) in enumerate(own, 1):
            is_glued = place == len(own) and at in glued
            if at in contracted or (written and _goes_on(written[-1], form)):
                last = written.pop()
                form, words = last.form + ("" if at in contracted else form), last.words + words
            written.append(Written(form, words, is_glued))
    for number, word in enumerate((word for words in tokens for word in words), 1):
        word.id = number
    return tokens, written


def _glued(sentence: Sentence) -> set[int]:
    """The tokens that no space follows."""
    size = len(sentence.tokens)
    if sentence.offsets or len(word_rows(sentence)) != size:
        parts = written_words(sentence, 0, size)
        return {at for at in range(size - 1) if not parts[at + 1].startswith(" ")}
    ranges = (RANGE.match(line) for line in sentence.conllu if GLUED in line)
    ends = {int(found[2]) - 1 for found in ranges if found}
    return ends | {at for at, row in enumerate(word_rows(sentence)) if GLUED in row[MISC]}


def _goes_on(before: Written, form: str) -> bool:
    """Whether two tokens are one written word, as *did* and *n't* are."""
    is_clitic = form[0].isalpha() or (form[0] in "'’" and form[1:].isalpha())
    return before.is_glued and before.form[-1].isalpha() and is_clitic


def _of_token(
    token: Token, leaf: Node, language: Language, is_joined: bool
) -> list[tuple[str, list[Word]]]:
    """A token's written words, each with UD's. All but one of these get their arcs here."""
    upos, feats = universal_tag(token, language)
    if upos in ("", UNKNOWN):  # Its tagset is the user's own, but the parse knows the word.
        upos, feats = of_entry(Entry(leaf.category, leaf.features))
    xpos = token.xpos or ("" if token.tag.upper() == upos else token.tag)
    forms = token.form.split("_") if is_joined else [token.form]
    if len(forms) == 1 or not all(forms):
        words = [Word(token.form, token.lemma or "", upos, feats, xpos, is_main=True)]
    else:
        words = [_guessed(form, language, upos) for form in forms]
        _join(words, upos, feats)
    mood = leaf.features.get("mood", "")
    return [(word.form, _parts(word, mood, language)) for word in words]


def _join(words: list[Word], upos: str, feats: str) -> None:
    """Draw the arcs within a multiword: a fixed expression, or a row of phrases such as a name."""
    if upos in _FIXED:
        words[0].is_main, words[0].feats = True, f"ExtPos={upos}"
        for word in words[1:]:
            word.head, word.relation = words[0], "fixed"
        return
    content = [word for word in words if word.upos not in _FUNCTION_WORDS] or words[-1:]
    first = phrase = content[0]
    first.is_main, first.upos, first.feats = True, upos, feats
    waiting: list[Word] = []
    for word in words:
        if word not in content and word is not words[-1]:
            waiting.append(word)
            continue
        for each in waiting:
            each.head, each.relation = word, _FUNCTION_WORDS[each.upos]
        if word is not first:
            word.head, word.relation = phrase, _within_multiword(phrase, word, waiting)
            phrase = word if waiting else phrase
        waiting = []


def _within_multiword(head: Word, word: Word, markers: list[Word]) -> str:
    tags = {marker.upos for marker in markers}
    if "CCONJ" in tags:
        return "conj"
    if head.upos in ("VERB", "AUX"):
        return "obl" if "ADP" in tags else "obj"
    if "ADP" in tags:
        return "nmod"
    return {"ADJ": "amod", "PUNCT": "punct"}.get(word.upos, "flat")


def _parts(word: Word, mood: str, language: Language) -> list[Word]:
    """A word alone, or with the article or the clitics that are written as part of it."""
    form, usage = word.form.lower(), language.usage
    if word.upos == "ADP" and form in usage.articles.definite and form in usage.spellings:
        article = _guessed(usage.articles.contracted, language, "DET")
        article.head, article.relation = word.head if word.relation == "case" else None, "det"
        word.form, word.lemma = _in_case_of(word.form, usage.spellings[form]), usage.spellings[form]
        return [word, article]
    if word.is_main and (clitics := language.morphology.clitics(form, mood)):
        hosts = (host for host, own in language.morphology.hosts(form) if own == clitics)
        word.form = _in_case_of(word.form, next(hosts, form.removesuffix("".join(clitics))))
        return [word, *(_clitic(x, language) for x in clitics)]
    return [word]


def _clitic(form: str, language: Language) -> Word:
    for tag, lemma, _ in _lexicon(language).get(form, ()):
        upos, feats = universal_tag(Token(form, lemma, tag), language)
        if upos == "PRON":
            return Word(form, lemma or form, upos, feats)
    return Word(form, form, "PRON")


def _in_case_of(written: str, word: str) -> str:
    if written.isupper():
        return word.upper()
    return word.capitalize() if written[0].isupper() else word


def _guessed(form: str, language: Language, whole: str) -> Word:
    """A part of a multiword, with the tag that it mostly has. ``whole`` is the multiword's UPOS."""
    if form[0].isdigit() or not any(map(str.isalnum, form)):
        return Word(form, form, "NUM" if form[0].isdigit() else "PUNCT")
    tag, lemma, _ = next(iter(_lexicon(language).get(form.lower(), ())), ("", None, 0))
    upos, feats = universal_tag(Token(form, lemma, tag), language)
    if whole == "PROPN" and not form.islower() and upos not in (*_FUNCTION_WORDS, "ADJ"):
        return Word(form, form, "PROPN")
    return Word(form, lemma or form, upos or "NOUN", feats)


def is_common_word(form: str, language: Language) -> bool:
    """Whether the tagger's corpus has a word in lower case, as other than a name."""
    tags = (tag for tag, _, _ in _lexicon(language).get(form.lower(), ())[:1])
    return any(universal_tag(Token(form, None, tag), language).upos != "PROPN" for tag in tags)


class _Lexicon(Struct):
    """All that is needed of a tagger's lexicon: each form's tags, lemmas and counts."""

    words: dict[str, tuple[tuple[str, str | None, int], ...]]


@lru_cache(maxsize=4)
def _lexicon(language: Language) -> dict[str, tuple[tuple[str, str | None, int], ...]]:
    return language.tagger_model.data("lexicon", _Lexicon).words if language.tagger_model else {}
