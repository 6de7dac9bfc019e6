"""From a grammar's name or path to its Prolog program, through a cache."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

import sug
from pysupp import language as languages
from pysupp.core.declarations import Declarations
from pysupp.core.errors import GrammarError, SuppError
from pysupp.language import Language
from pysupp.parsing.grammar_files import (
    Named,
    Setting,
    locate_grammar,
    read_grammar,
    setting_of,
    stated_language,
)
from pysupp.storage import resources
from pysupp.storage.files import StrPath, atomic_write
from pysupp.tagsets import Tagset
from sug.problems import FaultyGrammar, Problem
from sug.program import Program, Vocabulary

if TYPE_CHECKING:
    from sug.syntax import Grammar, Name
    from sug.tracing import Tracer


@dataclass(frozen=True)
class Compiled:
    """A grammar's Prolog program, with its file and what it is written for."""

    program: Program
    path: Path
    written_for: Setting

    @cached_property
    def declarations(self) -> Declarations:
        return Declarations.of(self.program)


class _Cached(msgspec.Struct):
    """An entry of the cache: a program, and what is needed to tell whether it is still valid."""

    program: Program
    included: list[str]
    tagset: Named | None
    language: Named | None
    key: str
    """A hash of everything that the program was made from."""


def compile_grammar(
    name: StrPath,
    tagset: Tagset | None = None,
    language: Language | None = None,
    on_chunks: bool = False,
) -> Compiled:
    """Check and translate a grammar, for its own tagset and also for ``tagset``.

    ``language`` replaces its own. With ``on_chunks``, the phrases that it declares as chunks are
    expected ready-made.
    """
    path = locate_grammar(name)
    text = resources.read_text(path)
    offered = _as_json(_vocabulary(language, tagset))
    entry = cache_folder() / _digest(str(path), str(path.resolve()), str(on_chunks), offered)
    with suppress(OSError, ValueError, msgspec.DecodeError, SuppError):
        cached = _read_entry(entry)
        stated = language or stated_language(path, cached.language)
        setting = setting_of(path, stated, cached.tagset, tagset)
        texts = [text, *(resources.read_text(Path(file)) for file in cached.included)]
        if cached.key == _key(texts, setting, tagset):
            return Compiled(cached.program, path, setting)

    from sug.roles import above_chunks

    grammar = read_grammar(path, text)
    compiled = translated(above_chunks(grammar) if on_chunks else grammar, tagset, language)
    sources = grammar.sources + grammar.list_files
    if any(source.is_withheld for source in sources):  # Each run must warn of it.
        return compiled
    cached = _Cached(
        compiled.program,
        included=[source.file for source in sources[1:]],
        tagset=Named.of(grammar.tagset),
        language=Named.of(grammar.language),
        key=_key([source.text for source in sources], compiled.written_for, tagset),
    )
    # With no cache, the work is only done again. JSON cannot hold a path that is not UTF-8.
    with suppress(OSError, UnicodeError, SuppError):
        entry.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with atomic_write(entry) as stream:
            content = msgspec.json.encode(cached)
            stream.write(sha256(content).digest() + content)
    return compiled


def _read_entry(entry: Path) -> _Cached:
    """Read an entry of the cache. It begins with a hash, as damage can leave it well formed."""
    stored, size = entry.read_bytes(), sha256().digest_size
    if sha256(stored[size:]).digest() != stored[:size]:
        raise ValueError("the entry is damaged")
    return msgspec.json.decode(stored[size:], type=_Cached)


def translated(
    grammar: "Grammar",
    tagset: Tagset | None,
    language: Language | None,
    tracer: "Tracer | None" = None,
) -> Compiled:
    """Translate a syntax tree, with no cache. A ``tracer`` puts its hooks into the rules."""
    from sug.translate import translate

    path = Path(grammar.sources[0].file)
    try:
        setting = _setting(grammar, tagset, language)
        program = translate(grammar, _vocabulary(setting.language, setting.tagset, tagset), tracer)
    except FaultyGrammar as fault:
        raise GrammarError(str(fault)) from None
    return Compiled(program, path, setting)


def vocabulary_of(grammar: "Grammar") -> Vocabulary:
    """What a grammar's own language and tagset offer it, which is nothing if they have faults."""
    with suppress(FaultyGrammar, SuppError):
        setting = _setting(grammar, None, None)
        return _vocabulary(setting.language, setting.tagset)
    return Vocabulary()


def _setting(grammar: "Grammar", tagset: Tagset | None, language: Language | None) -> Setting:
    path = Path(grammar.sources[0].file)
    with _blaming(grammar, grammar.language):
        language = language or stated_language(path, Named.of(grammar.language))
    with _blaming(grammar, grammar.tagset):
        return setting_of(path, language, Named.of(grammar.tagset), tagset)


@contextmanager
def _blaming(grammar: "Grammar", declared: "Name | None") -> Iterator[None]:
    """Report a fault in what a declaration names at that declaration."""
    try:
        yield
    except SuppError as error:
        if declared is None:
            raise
        cause, _, remedy = str(error).partition("\n")
        problem = Problem(declared.place, cause, remedy.strip())
        raise FaultyGrammar(*grammar.problems, problem) from None


def cache_folder() -> Path:
    if folder := os.environ.get("SUPP_CACHE"):
        return Path(folder)
    from platformdirs import user_cache_path

    return user_cache_path("pysupp")


def _vocabulary(language: Language | None, *interfaces: Tagset | None) -> Vocabulary:
    """The categories, features and conjunctions that a grammar may name.

    It may be run on text in any shipped language, so the conjunctions of them all count.
    """
    categories: set[str] = set()
    features: dict[str, frozenset[str]] = {}
    for interface in filter(None, interfaces):
        categories.update(interface.categories)
        for name, values in interface.features.items():
            features[name] = features.get(name, frozenset()) | frozenset(values)
    lists = [x.manifest.conjunctions for x in (*languages.shipped().values(), language) if x]
    additive = sorted({word for found in lists for word in found.additive})
    other = sorted({word for found in lists for word in found.other})
    return Vocabulary(frozenset(categories), features, tuple(additive), (*additive, *other))


def _as_json(vocabulary: Vocabulary) -> str:
    return msgspec.json.encode(vocabulary, order="deterministic").decode()


def _key(texts: list[str], setting: Setting, tagset: Tagset | None) -> str:
    """Hash all that a program is made from. The translator's source stands for its version."""
    translator = sorted(
        p for p in Path(sug.__file__).parent.iterdir() if p.suffix in (".py", ".lark")
    )
    vocabulary = _vocabulary(setting.language, setting.tagset, tagset)
    return _digest(*texts, _as_json(vocabulary), *(p.read_text("utf-8") for p in translator))


def _digest(*texts: str) -> str:
    return sha256("\0".join(texts).encode(errors="surrogatepass")).hexdigest()[:32]
