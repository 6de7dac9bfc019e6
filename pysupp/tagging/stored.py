"""The tagger's model files.

Stored weights depend on how words are described and hashed: to change that is a new version.
Version 1 knew of one language, and said only whether a model was for that one.
"""

from dataclasses import dataclass
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from pysupp import language as languages
from pysupp.core.errors import SuppError
from pysupp.language import TAGGER_MODEL, Language
from pysupp.storage.files import StrPath
from pysupp.storage.model_files import TAGGER, ModelFile, read_model, write_model
from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.induced_lexicon import InducedLexicon
from pysupp.tagging.lexicon import NO_MORPHOLOGY, Lexicon


class _Origin(Struct):
    """What a model file says of the language that it was trained for."""

    language: str
    """Empty if training was not told, and could not tell."""
    has_morphology: bool
    has_analyser: bool = False


class _OriginInVersion1(Struct):
    """The part of a version 1 lexicon that tells its language."""

    spanish: bool


@dataclass(frozen=True)
class StoredTagger:
    """An opened model file, with its lexicon and its language."""

    file: ModelFile
    lexicon: Lexicon
    language: Language | None


def read(path: StrPath, language: Language | None) -> StoredTagger:
    """Open a model. It uses the folder of ``language`` if it was trained for one of that name."""
    return _opened(read_model(path, TAGGER), language)


@lru_cache(maxsize=8)
def of_language(language: Language) -> StoredTagger:
    """Open a language's own model, once."""
    if language.tagger_model is None:
        folder = language.folder.name if language.folder else "FOLDER"
        raise SuppError(
            f"{language} has no tagger\n  Train one: supp train tagger CORPUS"
            f" --language {folder} --output {folder}/{TAGGER_MODEL}"
        )
    stored = _opened(language.tagger_model, language)
    return StoredTagger(stored.file, stored.lexicon, language)


def write(
    path: StrPath, lexicon: Lexicon, language: Language | None, members: dict[str, object]
) -> None:
    name = language.name if language else ""
    has_morphology = lexicon.morphology is not NO_MORPHOLOGY
    origin = _Origin(name, has_morphology, isinstance(lexicon, AnalysedLexicon))
    own = {"origin": origin, "lexicon": replace(lexicon, morphology=NO_MORPHOLOGY)}
    [(kind, version)] = TAGGER.items()
    write_model(path, kind, version, own | members)


def _opened(file: ModelFile, given: Language | None) -> StoredTagger:
    if file.version == 1:
        is_default = file.data("lexicon", _OriginInVersion1).spanish
        origin = _Origin(languages.DEFAULT if is_default else "", is_default)
    else:
        origin = file.data("origin", _Origin)
    kind: type[Lexicon] = AnalysedLexicon if origin.has_analyser else InducedLexicon
    lexicon = file.data("lexicon", kind)
    tables = (lexicon.suffixes, getattr(lexicon, "unaccented_suffixes", lexicon.suffixes))
    file.require(lexicon.labels and all("" in table for table in tables), "lexicon")
    if not origin.language:
        return StoredTagger(file, lexicon, given)
    language = (
        given if given and given.name == origin.language else languages.named(origin.language)
    )
    if origin.has_morphology:
        lexicon = replace(lexicon, morphology=language.morphology)
    return StoredTagger(file, lexicon, language)
