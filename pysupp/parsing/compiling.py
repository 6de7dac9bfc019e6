"""From a grammar's name or path to its Prolog program, through a cache."""

import os
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

import sug
from pysupp import resources, tagsets
from pysupp.errors import GrammarError, SuppError
from pysupp.files import StrPath, atomic_write
from pysupp.tagsets import Tagset, TagsetFile
from sug.problems import FaultyGrammar, Problem, Source
from sug.program import Program, Vocabulary

if TYPE_CHECKING:
    from sug.syntax import Grammar
    from sug.tracing import Tracer

DEFAULT_TAGSET = "parole"


@dataclass(frozen=True)
class Compiled:
    program: Program
    path: Path
    own_tagset: TagsetFile
    names_tagset: bool
    """Whether the grammar chose its tagset, rather than taking the default."""


class _Cached(msgspec.Struct):
    program: Program
    included: list[str]
    tagset: str | None
    declared_in: str
    key: str
    """A hash of everything that the program was made from."""


def compile_grammar(
    name: StrPath, tagset: Tagset | None = None, on_chunks: bool = False
) -> Compiled:
    """Check and translate a grammar, for its own tagset and also for ``tagset``.

    With ``on_chunks``, the phrases that it declares as chunks are expected ready-made.
    """
    path = resources.locate(name, ".sug")
    text = resources.read_text(path)
    settings = (str(path), str(path.resolve()), str(on_chunks), _described(_vocabulary(tagset)))
    entry = _cache_folder() / _digest(*settings)
    with suppress(OSError, msgspec.DecodeError, SuppError):
        cached = msgspec.json.decode(entry.read_bytes(), type=_Cached)
        own = tagsets.load(cached.tagset or DEFAULT_TAGSET, Path(cached.declared_in))
        texts = [text, *(resources.read_text(Path(file)) for file in cached.included)]
        if cached.key == _key(texts, _vocabulary(own, tagset)):
            return Compiled(cached.program, path, own, cached.tagset is not None)

    from sug.roles import above_chunks

    grammar = read_grammar(path, text)
    compiled = translated(above_chunks(grammar) if on_chunks else grammar, tagset)
    named = grammar.tagset
    cached = _Cached(
        compiled.program,
        included=[source.file for source in grammar.sources[1:]],
        tagset=named.text if named else None,
        declared_in=named.place.source.file if named else str(path),
        key=_key([s.text for s in grammar.sources], _vocabulary(compiled.own_tagset, tagset)),
    )
    with suppress(OSError, SuppError):  # With no cache, the work is only done again.
        entry.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with atomic_write(entry) as stream:
            stream.write(msgspec.json.encode(cached))
    return compiled


def translated(
    grammar: "Grammar", tagset: Tagset | None, tracer: "Tracer | None" = None
) -> Compiled:
    from sug.translate import translate

    try:
        own = _own_tagset(grammar)
        program = translate(grammar, _vocabulary(own, tagset), tracer)
    except FaultyGrammar as fault:
        raise GrammarError(str(fault)) from None
    return Compiled(program, Path(grammar.sources[0].file), own, grammar.tagset is not None)


def read_grammar(path: Path, text: str) -> "Grammar":
    """The syntax tree of a grammar and of the files that it includes."""
    from sug.reader import read

    seen = {path.resolve(): Source(str(path), text)}

    def include(name: str, origin: Source) -> Source:
        try:
            found = resources.locate(name, ".sug", Path(origin.file))
            if found.suffix != ".sug":
                raise LookupError(f"'{name}' is not a .sug file")
            return seen.setdefault(found.resolve(), Source(str(found), resources.read_text(found)))
        except SuppError as error:
            raise LookupError(str(error).partition("\n")[0]) from None

    try:
        return read(seen[path.resolve()], include)
    except FaultyGrammar as fault:
        raise GrammarError(str(fault)) from None


def _cache_folder() -> Path:
    if folder := os.environ.get("SUPP_CACHE"):
        return Path(folder)
    from platformdirs import user_cache_path

    return user_cache_path("pysupp")


def _own_tagset(grammar: "Grammar") -> TagsetFile:
    name = grammar.tagset
    if name is None:
        return tagsets.load(DEFAULT_TAGSET)
    try:
        return tagsets.load(name.text, Path(name.place.source.file))
    except SuppError as error:
        cause, _, remedy = str(error).partition("\n")
        raise FaultyGrammar(*grammar.problems, Problem(name.place, cause, remedy.strip())) from None


def _vocabulary(*interfaces: Tagset | None) -> Vocabulary:
    categories: set[str] = set()
    features: dict[str, frozenset[str]] = {}
    for interface in filter(None, interfaces):
        categories.update(interface.categories)
        for name, values in interface.features.items():
            features[name] = features.get(name, frozenset()) | frozenset(values)
    return Vocabulary(frozenset(categories), features)


def _described(vocabulary: Vocabulary) -> str:
    return msgspec.json.encode(vocabulary, order="deterministic").decode()


def _key(texts: list[str], vocabulary: Vocabulary) -> str:
    """The translator's own source stands for its version, so that no change can be forgotten."""
    translator = sorted(
        p for p in Path(sug.__file__).parent.iterdir() if p.suffix in (".py", ".lark")
    )
    return _digest(*texts, _described(vocabulary), *(p.read_text("utf-8") for p in translator))


def _digest(*texts: str) -> str:
    return sha256("\0".join(texts).encode(errors="replace")).hexdigest()[:32]
