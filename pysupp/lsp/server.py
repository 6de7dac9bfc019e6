"""The requests and notifications of the Language Server Protocol that ``supp lsp`` answers."""

import asyncio
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from pysupp import __version__
from pysupp.core.errors import SuppError
from pysupp.core.extras import needs

with needs(".[lsp]"):
    from lsprotocol import types as lsp
    from pygls.lsp.server import LanguageServer
    from pygls.uris import to_fs_path

    from pysupp.lsp import highlighting
    from pysupp.lsp.positions import Lines

from pysupp.lsp.runner import Runner
from pysupp.storage import resources
from pysupp.workbench import draft
from pysupp.workbench.diagnostics import Diagnostic
from pysupp.workbench.draft import Draft, Mention
from sug.problems import Place
from sug.text import quote

SECONDS_BEFORE_CHECK, SECONDS_BEFORE_EXAMPLES = 0.02, 0.3
"""Pauses, in which a further key makes the work needless."""

_SEVERITIES = {"error": lsp.DiagnosticSeverity.Error, "warning": lsp.DiagnosticSeverity.Warning}
_COMPLETIONS = {
    draft.RULE: lsp.CompletionItemKind.Function,
    draft.CATEGORY: lsp.CompletionItemKind.Class,
    draft.PROCEDURE: lsp.CompletionItemKind.Method,
    draft.FEATURE: lsp.CompletionItemKind.Property,
    draft.VALUE: lsp.CompletionItemKind.EnumMember,
    draft.LIST: lsp.CompletionItemKind.Enum,
}


class Server(LanguageServer):
    """The open grammars, with the check that is under way for each."""

    def __init__(self, seconds: float) -> None:
        super().__init__("supp", __version__)
        self.runner = Runner(seconds)
        self._checks: dict[str, asyncio.Task[None]] = {}
        self._running = asyncio.Lock()
        self._draft = lru_cache(maxsize=16)(Draft)

    def opened(self, uri: str) -> tuple[Draft, Lines]:
        lines = Lines(self.workspace.get_text_document(uri).source, self.workspace.position_codec)
        return self._draft(Path(to_fs_path(uri) or "untitled.sug"), lines.text), lines

    def mention(self, params: lsp.TextDocumentPositionParams) -> tuple[Draft, Mention | None]:
        grammar, lines = self.opened(params.text_document.uri)
        return grammar, grammar.mention_at(lines.offset(params.position))

    def locations(self, uri: str, mentions: Iterable[Mention]) -> list[lsp.Location]:
        grammar, own = self.opened(uri)
        files = {grammar.source: (uri, own)}
        found = []
        for mention in mentions:
            source, place = mention.place.source, mention.place
            if source not in files:
                files[source] = _uri(source.file), Lines(source.text, self.workspace.position_codec)
            target, lines = files[source]
            found.append(
                lsp.Location(target, lines.range(place.line, place.column, mention.length))
            )
        return found

    def check(self, uri: str) -> None:
        """Begin to check a document, in place of any check of an earlier text."""
        self.forget(uri)
        self._checks[uri] = asyncio.create_task(self._check(uri))

    def check_all(self) -> None:
        """A file was saved, and any open grammar may include it."""
        self._draft.cache_clear()
        for uri in list(self.workspace.text_documents):
            self.check(uri)

    def forget(self, uri: str) -> None:
        if task := self._checks.pop(uri, None):
            task.cancel()

    async def _check(self, uri: str) -> None:
        await asyncio.sleep(SECONDS_BEFORE_CHECK)
        grammar, _ = self.opened(uri)
        self._publish(uri, grammar.diagnostics)
        if all(found.severity == "warning" for found in grammar.diagnostics):
            await asyncio.sleep(SECONDS_BEFORE_EXAMPLES)
            await self._running.acquire()  # Only the latest text waits here, so none pile up.
            run = asyncio.get_running_loop().run_in_executor(
                None, self.runner.faults, grammar.path, grammar.text
            )
            run.add_done_callback(lambda _: self._running.release())
            self._publish(uri, [*grammar.diagnostics, *await asyncio.shield(run)])

    def _publish(self, uri: str, found: list[Diagnostic]) -> None:
        grammar, lines = self.opened(uri)
        shown = [self._shown(each, grammar, lines) for each in found]
        version = self.workspace.get_text_document(uri).version
        self.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, shown, version))

    def _shown(self, found: Diagnostic, grammar: Draft, lines: Lines) -> lsp.Diagnostic:
        """What lies in another file is shown where that is included, with a link to it."""
        message, related = f"{found.cause}\n{found.remedy}", None
        line, column = found.line or 1, found.column or 1
        if found.file == str(grammar.path):
            is_example = lines.rest(line, 1).lstrip().startswith("%")
            name = re.match(r"@?\w+|\S", lines.rest(line, column))
            where = lines.range(line, column, None if is_example or not name else len(name[0]))
        else:
            place = _inclusion(grammar, found.file)
            where = lines.range(place.line, place.column)
            with suppress(SuppError):
                other = Lines(resources.read_text(Path(found.file)), self.workspace.position_codec)
                target = lsp.Location(_uri(found.file), other.range(line, column))
                related = [lsp.DiagnosticRelatedInformation(target, found.cause)]
            message = f"{Path(found.file).name}:{line}: {message}"
        severity = _SEVERITIES[found.severity]
        return lsp.Diagnostic(where, message, severity, source="supp", related_information=related)


def _uri(file: str) -> str:
    return Path(file).resolve().as_uri()


def _inclusion(grammar: Draft, file: str) -> Place:
    """Where a file is included or, failing that, the first inclusion, which may lead to it."""
    own = [x for x in grammar.mentions if x.kind == draft.FILE and x.place.source is grammar.source]
    own.sort(key=lambda mention: mention.name != file)
    return own[0].place if own else Place(grammar.source, 0)


def _changed(ls: Server, params: lsp.DidChangeTextDocumentParams) -> None:
    ls.check(params.text_document.uri)


def _saved(ls: Server, _: object) -> None:
    ls.check_all()


def _closed(ls: Server, params: lsp.DidCloseTextDocumentParams) -> None:
    ls.forget(uri := params.text_document.uri)
    ls.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, []))


def _definition(ls: Server, params: lsp.TextDocumentPositionParams) -> list[lsp.Location]:
    grammar, mention = ls.mention(params)
    if mention and mention.kind == draft.FILE:
        top = lsp.Position(0, 0)
        return [lsp.Location(_uri(mention.name), lsp.Range(top, top))]
    found = grammar.like(mention) if mention else []
    return ls.locations(params.text_document.uri, (x for x in found if x.is_definition))


def _references(ls: Server, params: lsp.ReferenceParams) -> list[lsp.Location]:
    at = lsp.TextDocumentPositionParams(params.text_document, params.position)
    grammar, mention = ls.mention(at)
    found = grammar.like(mention) if mention else []
    wanted = (x for x in found if params.context.include_declaration or not x.is_definition)
    return ls.locations(params.text_document.uri, wanted)


def _hover(ls: Server, params: lsp.TextDocumentPositionParams) -> lsp.Hover | None:
    grammar, mention = ls.mention(params)
    if mention is None or mention.kind == draft.FILE:
        return None
    text = f"The {mention.kind} `{mention.name}`"
    if values := mention.kind == draft.FEATURE and grammar.values_of(mention.name):
        text += f": {', '.join(values)}"
    if passages := "\n".join(grammar.described(mention)):
        fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", passages))])
        text = f"{fence}sug\n{passages}\n{fence}"
    return lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.Markdown, text))


def _completion(ls: Server, params: lsp.CompletionParams) -> list[lsp.CompletionItem]:
    grammar, lines = ls.opened(params.text_document.uri)
    return [
        lsp.CompletionItem(
            name,
            kind=_COMPLETIONS[kind],
            detail=kind,
            insert_text=name if name.isalnum() and not name[0].isupper() else quote(name),
        )
        for kind, name in grammar.completions(lines.offset(params.position))
    ]


def _semantic_tokens(ls: Server, params: lsp.SemanticTokensParams) -> lsp.SemanticTokens:
    return lsp.SemanticTokens(highlighting.encoded(*ls.opened(params.text_document.uri)))


def serve(seconds: float) -> None:
    """Answer an editor on the standard streams, until it says to end."""
    server = Server(seconds)
    legend = lsp.SemanticTokensLegend(highlighting.TYPES, [])
    triggers = lsp.CompletionOptions(trigger_characters=["[", "@", "=", "|"])
    for method, options, handler in (
        (lsp.TEXT_DOCUMENT_DID_OPEN, None, _changed),
        (lsp.TEXT_DOCUMENT_DID_CHANGE, None, _changed),
        (lsp.TEXT_DOCUMENT_DID_SAVE, None, _saved),
        (lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES, None, _saved),
        (lsp.TEXT_DOCUMENT_DID_CLOSE, None, _closed),
        (lsp.TEXT_DOCUMENT_DEFINITION, None, _definition),
        (lsp.TEXT_DOCUMENT_REFERENCES, None, _references),
        (lsp.TEXT_DOCUMENT_HOVER, None, _hover),
        (lsp.TEXT_DOCUMENT_COMPLETION, triggers, _completion),
        (lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, legend, _semantic_tokens),
        (lsp.SHUTDOWN, None, lambda ls, _: ls.runner.close()),
    ):
        server.feature(method, options)(handler)
    try:
        server.start_io()
    finally:
        server.runner.close()
