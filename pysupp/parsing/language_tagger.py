"""A language's own tagger, which is loaded only if some text turns out to need it."""

from functools import lru_cache
from itertools import islice

from pysupp import tagsets
from pysupp.core.errors import InputError
from pysupp.core.records import Token
from pysupp.language import TAGGER_MODEL, Language
from pysupp.model.document import Sentence
from pysupp.model.stages import Tagger
from pysupp.tagsets import UNIVERSAL, TagsetFile
from pysupp.tagsets.shapes import synonym

_TAGS_TO_TRY = 10


@lru_cache(maxsize=8)
def load(language: Language) -> Tagger:
    from pysupp import tagging

    return tagging.load(language=language)


def guess_lemma(language: Language, token: Token) -> str | None:
    """The lemma of a word whose tag is, or stands for, one that the language's tagger gives."""
    tag = token.tag if language.tagset.knows(token.tag) else synonym(token.tag.lower())
    if not language.tagset.knows(tag) or not language.tagger_model:
        return None
    from pysupp import tagging

    return tagging.guess_lemma(token.form, tag, language=language)


def check_suits(language: Language, tagset: TagsetFile, untagged: Sentence) -> None:
    """Refuse untagged text, unless the language's tagger serves a grammar of this tagset."""
    if not language.file(TAGGER_MODEL):
        lack = f"{language} has no {TAGGER_MODEL}"
    elif not _suits(language, tagset):
        lack = f"the tagger for {language} does not give '{tagset.name}' tags"
    else:
        return
    remedy = "If the text has tags, name its format with --from. If not, use --tagger."
    raise InputError(untagged.file, untagged.line, f"no tags were found, and {lack}", remedy)


@lru_cache(maxsize=8)
def _suits(language: Language, tagset: TagsetFile) -> bool:
    """Whether a grammar of this tagset can use the language's tagger.

    A tagset for no language in particular must know most of the tagger's commonest tags, or have
    all the universal categories, so that the tagger's own tagset can stand in for it.
    """
    if tagset.language or not tagset.categories:
        return tagset.language in (None, language.name)
    from pysupp.tagging import stored
    from pysupp.tagging.labels import tag_and_morphology

    commonest = islice(stored.of_language(language).lexicon.labels, _TAGS_TO_TRY)
    known = sum(tagset.knows(tag_and_morphology(label)[0]) for label in commonest)
    return known > _TAGS_TO_TRY / 2 or tagset.categories >= tagsets.load(UNIVERSAL).categories
