"""A language: all that the stages know of it, read from one folder.

Only ``language.toml`` must be there. Each other file is read when it is first needed.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from msgspec import Struct

from pysupp import tagsets
from pysupp.core.errors import SuppError
from pysupp.language.data_files import language_file
from pysupp.storage import resources
from pysupp.storage.files import StrPath
from pysupp.storage.resources import MANIFEST as MANIFEST
from pysupp.storage.toml_files import WordList

if TYPE_CHECKING:
    from pysupp.language.clause_grammar import ClauseGrammar
    from pysupp.language.morphology import Morphology
    from pysupp.language.orthography import Orthography
    from pysupp.language.resolution_data import ResolutionData
    from pysupp.storage.model_files import ModelFile

T = TypeVar("T")

DEFAULT = "es"
TAGGER_MODEL, RESOLVER_MODEL, ENCODER_MODEL = "tagger.model", "resolver.model", "encoder.model"
USAGE, CLAUSE_GRAMMAR = "resolution.toml", "arguments.toml"

_COMMON_SHARE = 0.1
"""Common words are a fifth of a language's text, and a twentieth of its neighbour's."""


class Conjunctions(Struct, frozen=True, forbid_unknown_fields=True):
    additive: WordList = WordList()
    """The conjunctions that make a plural of singulars."""
    other: WordList = WordList()


class Manifest(Struct, frozen=True, forbid_unknown_fields=True):
    """What ``language.toml`` says. The Spanish one explains each key."""

    name: str
    title: str = ""
    tagset: str = "ud"
    grammar: str = ""
    code: str = ""
    guess_lemmas: bool = False
    common_words: WordList = WordList()
    conjunctions: Conjunctions = Conjunctions()
    columns: dict[Literal["form", "lemma", "tag", "text", "other"], WordList] = {}


@dataclass(frozen=True, eq=False)
class Language:
    manifest: Manifest = field(repr=False)
    folder: Path | None = None
    """None for a language that a tagset names and that has no folder."""
    joins: bool = True
    """Whether its tokenizer joins multiwords, dates and names, if its conventions have it so."""

    def __post_init__(self) -> None:
        if self.folder:
            _IN_USE[self.name] = self

    def __reduce__(self) -> tuple[Any, ...]:
        if not self.joins:
            joining = self.folder and of_folder(self.folder)
            return getattr, (joining or Language(self.manifest), "unjoined")
        if self is shipped().get(self.name):  # Another machine may keep it elsewhere.
            return load, (self.name,)
        return Language, (self.manifest, self.folder)

    def __str__(self) -> str:
        return self.manifest.title or f"the language '{self.name}'"

    @property
    def name(self) -> str:
        return self.manifest.name

    def file(self, name: str) -> Path | None:
        """A file of its folder, if it has it."""
        return self.folder / name if self.folder and (self.folder / name).is_file() else None

    @property
    def grammar(self) -> Path:
        """The grammar that the manifest names, or else the folder's only one."""
        if self.folder and self.manifest.grammar:
            return resources.locate(Path(self.manifest.grammar), ".sug", self.folder / MANIFEST)
        grammars = list(self.folder.glob("*.sug")) if self.folder else []
        if len(grammars) != 1:
            cause = f"{self} has {'several grammars' if grammars else 'no grammar'}"
            remedy = f'Name one with --grammar, or in its {MANIFEST}: grammar = "{self.name}.sug"'
            raise SuppError(f"{cause}\n  {remedy}")
        return grammars[0]

    @cached_property
    def unjoined(self) -> "Language":
        """A copy of the language, with every word of running text a token of its own."""
        return Language(self.manifest, self.folder, joins=False)

    @cached_property
    def tagset(self) -> tagsets.TagsetFile:
        """The interface for the tags that its tagger gives."""
        return tagsets.load(self.manifest.tagset, self.folder and self.folder / MANIFEST)

    @cached_property
    def orthography(self) -> "Orthography":
        from pysupp.language.orthography import Orthography

        return self._read("tokenizer.toml", Orthography)

    @cached_property
    def morphology(self) -> "Morphology":
        from pysupp.language.english import English
        from pysupp.language.morphology import Morphology, Paradigms
        from pysupp.language.spanish import Spanish

        known = {"": Morphology, "spanish": Spanish, "english": English}
        if self.manifest.code not in known:
            assert self.folder is not None
            cause = f"there is no code '{self.manifest.code}'"
            remedy = 'Write "spanish", "english", or none.'
            raise language_file(self.folder / MANIFEST).error("code", cause, remedy)
        return known[self.manifest.code](self._read("morphology.toml", Paradigms))

    @cached_property
    def usage(self) -> "ResolutionData":
        from pysupp.language.resolution_data import ResolutionData

        return self._read(USAGE, ResolutionData)

    @cached_property
    def clause_grammar(self) -> "ClauseGrammar":
        """Read ``arguments.toml``. A copy of a shipped folder that lacks it takes the original."""
        from pysupp.language.clause_grammar import ClauseGrammar

        owner = self if self.file(CLAUSE_GRAMMAR) else shipped().get(self.name, self)
        return owner._read(CLAUSE_GRAMMAR, ClauseGrammar)

    @cached_property
    def tagger_model(self) -> "ModelFile | None":
        from pysupp.storage.model_files import TAGGER, read_model

        path = self.file(TAGGER_MODEL)
        return read_model(path, TAGGER) if path else None

    def is_spoken_in(self, forms: Iterable[str]) -> bool:
        """Whether its common words are about as frequent among these as in its own texts."""
        found = Counter(form.lower() in self.manifest.common_words for form in forms)
        return found[True] > _COMMON_SHARE * found.total()

    def _read(self, name: str, shape: type[T]) -> T:
        path = self.file(name)
        return language_file(path).read_as(shape) if path else shape()


Choice = StrPath | Language

_IN_USE: dict[str, Language] = {}
"""The folder that was last opened under each name. A sentence carries only its language's name."""


def load(choice: Choice | None = None, beside: Path | None = None) -> Language:
    """A language by its name or by the path of its folder. The default is Spanish.

    ``beside`` is the file that names it. A name means that file's own folder before a shipped one.
    """
    if isinstance(choice, Language):
        return choice
    choice = DEFAULT if choice is None else choice
    if isinstance(choice, str) and (found := _by_name(choice, beside)):
        return found
    path = (beside.parent if beside else Path()) / choice
    if found := of_folder(path.parent if path.name == MANIFEST else path):
        return found
    raise SuppError(
        f"there is no language '{choice}'\n"
        f"  Name a folder that has a {MANIFEST}, or choose from: {', '.join(shipped())}."
    )


def named(name: str, beside: Path | None = None) -> Language:
    """The language of this name, of which nothing more may be known."""
    return _by_name(name, beside) or Language(Manifest(name))


def of_text(name: str) -> Language:
    """The language that a sentence names: a shipped one, or else the folder that is in use."""
    name = name or DEFAULT
    return shipped().get(name) or _IN_USE.get(name) or Language(Manifest(name))


def of_folder(folder: Path) -> Language | None:
    """The language of a folder that has one. A user's is read afresh, so that edits take effect."""
    if not resources.is_file(folder / MANIFEST):
        return None
    folder = folder.resolve()
    return next((x for x in shipped().values() if x.folder == folder), None) or _opened(folder)


@cache
def shipped() -> dict[str, Language]:
    manifests = sorted(resources.data_folder("grammars").glob(f"*/{MANIFEST}"))
    return {language.name: language for language in (_opened(m.parent) for m in manifests)}


def _by_name(name: str, beside: Path | None) -> Language | None:
    own = beside and of_folder(beside.parent)
    return own if own and own.name == name else shipped().get(name)


def _opened(folder: Path) -> Language:
    return Language(language_file(folder / MANIFEST).read_as(Manifest), folder.resolve())
