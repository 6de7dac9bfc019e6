"""The language server in a process of its own, through pygls's client."""

import asyncio
import sys

import pytest

pytest.importorskip("pygls", reason="needs the extra lsp")
from lsprotocol import types as lsp
from pygls.lsp.client import LanguageClient

pytestmark = pytest.mark.slow

BASE = """:- list(colour, [rojo]).
% A thing with its article.
%+ el/DA0MS0 sol/NCMS000
thing ++> ~determiner, ^noun.
"""
MAIN = """:- include('base.sug').
s ++> ['😀'], thing, adjective[lemma=@colour], {fine}.
fine.
"""


class Editor:
    """One open document. Each call waits for its answer."""

    def __init__(self, folder):
        self.loop, self.uri, self.version = asyncio.new_event_loop(), (folder / "g.sug").as_uri(), 0
        self.published, self.client = asyncio.Queue(), LanguageClient("test", "1")
        self.client.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(
            lambda params: self.published.put_nowait(params)
        )
        self.wait(self.client.start_io(sys.executable, "-m", "pysupp", "lsp", "--timeout", "3"))
        self.abilities = self.ask("initialize", lsp.InitializeParams(lsp.ClientCapabilities()))
        self.client.initialized(lsp.InitializedParams())
        item = lsp.TextDocumentItem(self.uri, "sug", 0, "")
        self.client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))

    def wait(self, awaitable):
        return self.loop.run_until_complete(asyncio.wait_for(awaitable, 60))

    def ask(self, method, params):
        return self.wait(getattr(self.client, f"{method}_async")(params))

    def type(self, text):
        self.text, self.version = text, self.version + 1
        document = lsp.VersionedTextDocumentIdentifier(self.version, self.uri)
        change = lsp.TextDocumentContentChangeWholeDocument(text)
        self.client.text_document_did_change(lsp.DidChangeTextDocumentParams(document, [change]))

    def findings(self):
        while (params := self.wait(self.published.get())).version != self.version:
            pass
        return list(params.diagnostics)

    def after(self, words):
        """The document, and the position just after these words, in UTF-16."""
        *above, line = self.text[: self.text.index(words) + len(words)].split("\n")
        position = lsp.Position(len(above), len(line.encode("utf-16-le")) // 2)
        return {"text_document": lsp.TextDocumentIdentifier(self.uri), "position": position}


@pytest.fixture(scope="module")
def editor(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lsp")
    (folder / "base.sug").write_text(BASE)
    editor = Editor(folder)
    yield editor
    editor.ask("shutdown", None)
    editor.client.exit(None)
    editor.wait(editor.client.stop())
    editor.loop.close()


def places(locations):
    return [
        (x.uri.rpartition("/")[2], x.range.start.line, x.range.start.character) for x in locations
    ]


@pytest.mark.parametrize(("word", "column"), [("😀", 14), ("e\u0301", 14), ("é", 13)])
def test_an_error_is_marked_under_its_word(editor, word, column):
    editor.type(f"% One\r\ns ++> ['{word}'], nuon.\r\n")
    [error] = editor.findings()
    assert error.range == lsp.Range(lsp.Position(1, column), lsp.Position(1, column + 4))
    assert "Did you mean 'noun'?" in error.message


def test_definitions_and_references_cross_includes(editor):
    editor.type(MAIN)

    def defined(words):
        params = lsp.DefinitionParams(**editor.after(words))
        return places(editor.ask("text_document_definition", params))

    assert defined(", thi") == [("base.sug", 3, 0)]
    assert defined("@col") == [("base.sug", 0, 8)]
    assert defined("{fi") == [("g.sug", 2, 0)]
    assert defined("'base") == [("base.sug", 0, 0)]
    params = lsp.ReferenceParams(context=lsp.ReferenceContext(True), **editor.after(", thi"))
    found = places(editor.ask("text_document_references", params))
    assert found == [("g.sug", 1, 14), ("base.sug", 3, 0)]


def test_a_hover_has_the_comment_and_the_examples(editor):
    editor.type(MAIN)
    hover = editor.ask("text_document_hover", lsp.HoverParams(**editor.after(", thi")))
    assert hover.contents.value == f"```sug\n{BASE.partition(chr(10))[2]}```"


@pytest.mark.parametrize(
    ("typed", "offered", "withheld"),
    [
        ("t ++> th", {"thing", "s", "noun"}, "gender"),
        ("t ++> noun[gender=feminine, nu", {"number", "lemma"}, "noun"),
        ("t ++> noun[number=singular|", {"plural"}, "feminine"),
        ("t ++> [@", {"colour"}, "thing"),
    ],
)
def test_completion_in_a_rule_that_is_half_written(editor, typed, offered, withheld):
    editor.type(MAIN + typed)
    items = editor.ask("text_document_completion", lsp.CompletionParams(**editor.after(typed)))
    labels = {item.label for item in items}
    assert (offered - labels, withheld in labels) == (set(), False)


def test_highlighting_tells_rules_from_categories(editor):
    editor.type("/* a\nb */ s ++> s, noun.")
    params = lsp.SemanticTokensParams(lsp.TextDocumentIdentifier(editor.uri))
    data = list(editor.ask("text_document_semantic_tokens_full", params).data)
    legend = editor.abilities.capabilities.semantic_tokens_provider.legend.token_types
    assert [(*data[at : at + 3], legend[data[at + 3]]) for at in range(0, len(data), 5)] == [
        (0, 0, 4, "comment"),
        (1, 0, 4, "comment"),
        (0, 5, 1, "function"),
        (0, 2, 3, "keyword"),
        (0, 4, 1, "function"),
        (0, 3, 4, "type"),
    ]


def test_examples_fail_as_one_types_even_after_a_grammar_that_hangs(editor):
    editor.type("%+ sol/NC\ns ++> noun, {sleep(1000)}.")
    assert editor.findings() == []
    assert "was stopped" in editor.findings()[0].message
    editor.type(
        ":- include('base.sug'). :- replace(thing).\n%+ sol/NC\nthing ++> verb, {write(a)}."
    )
    assert editor.findings() == []
    own, included = editor.findings()
    assert (own.range.start.line, own.message.split("\n")[0]) == (1, "thing should match")
    assert places([included.related_information[0].location]) == [("base.sug", 2, 3)]
    editor.type("s ++> noun, {shell(ls)}.")
    assert editor.findings() == []
    assert "sandbox does not allow" in editor.findings()[0].message
