"""How soon the language server reports an error after an edit to ``es.sug``."""

import asyncio
import sys
import time
from statistics import median

from lsprotocol import types as lsp
from pygls.lsp.client import LanguageClient

from pysupp.storage.resources import shipped

EDITS = 20


async def delays() -> list[float]:
    path, client = shipped(".sug")["es"], LanguageClient("benchmark", "1")
    text, uri = path.read_text("utf-8"), path.as_uri()
    published: asyncio.Queue[lsp.PublishDiagnosticsParams] = asyncio.Queue()
    client.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda x: published.put_nowait(x))
    await client.start_io(sys.executable, "-m", "pysupp", "lsp")
    await client.initialize_async(lsp.InitializeParams(lsp.ClientCapabilities()))
    item = lsp.TextDocumentItem(uri, "sug", 0, text)
    client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))
    await published.get()
    found = []
    for version in range(1, EDITS + 1):
        change = lsp.TextDocumentContentChangeWholeDocument(f"{text}np ++> nuon{version}.\n")
        document = lsp.VersionedTextDocumentIdentifier(version, uri)
        began = time.perf_counter()
        client.text_document_did_change(lsp.DidChangeTextDocumentParams(document, [change]))
        while (answer := await published.get()).version != version:
            pass
        assert answer.diagnostics
        found.append(time.perf_counter() - began)
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()  # type: ignore[no-untyped-call]
    return found


def main() -> None:
    found = asyncio.run(delays())
    print(f"median {1000 * median(found):.0f} ms, worst {1000 * max(found):.0f} ms")


if __name__ == "__main__":
    main()
