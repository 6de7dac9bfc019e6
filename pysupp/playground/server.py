"""The playground's web server. It runs no grammar itself: it hands each question to a worker."""

import os
import secrets
import socket
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import TypeVar

import msgspec
import uvicorn
from pygments.token import STANDARD_TYPES
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from pysupp import formats
from pysupp.core.errors import SuppError
from pysupp.integrations.pygments import SugLexer
from pysupp.playground.answers import TOPICS, PageQuestion
from pysupp.playground.drafts import Draft, Drafts
from pysupp.playground.grammar_file import ChangedElsewhere, GrammarFile
from pysupp.playground.guard import Guard
from pysupp.playground.worker import Worker
from pysupp.workbench.bench import GrammarOptions

T = TypeVar("T")
LOOPBACK = "127.0.0.1"
USUAL_PORTS = range(8642, 8642 + 200)
"""A file has the same one of these in every run, so a browser finds what it has kept for it."""


class _EditedGrammar(msgspec.Struct):
    """The text in the page's editor, and the version of the file that it began as."""

    grammar: str = ""
    version: str = ""


@contextmanager
def playground(
    grammar: str, sample: str, port: int | None, seconds: float, settings: GrammarOptions
) -> Iterator[tuple[str, Callable[[], None]]]:
    """Start the workers, and give the address to open and a function that serves until Ctrl-C."""
    file, token = GrammarFile(grammar, settings), secrets.token_urlsafe(24)
    text, _ = file.read()
    with ExitStack() as stack:
        listener = stack.enter_context(
            _listening(port, USUAL_PORTS[int(file.key, 16) % len(USUAL_PORTS)])
        )
        # The pictures have a worker to themselves, so that no keystroke waits for the examples.
        drawing, answering = (
            stack.enter_context(closing(Worker(file.path, text, settings, seconds)))
            for _ in range(2)
        )
        workers = dict.fromkeys(TOPICS, answering) | {"pictures": drawing, "changes": drawing}
        port = listener.getsockname()[1]
        config = uvicorn.Config(
            Guard(_application(file, sample, workers), port, token),
            log_level="critical",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            timeout_graceful_shutdown=1,
        )
        yield f"http://{LOOPBACK}:{port}/#{token}", lambda: uvicorn.Server(config).run([listener])


def _listening(port: int | None, usual: int) -> socket.socket:
    try:
        listener = socket.create_server((LOOPBACK, usual if port is None else port))
    except OSError as error:
        if port is None:
            return _listening(0, usual)
        cause = f"cannot listen on port {port}: {os.strerror(error.errno or 0)}"
        raise SuppError(f"{cause}\n  Choose another with --port, or leave it out.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)  # Or each answer waits 40 ms.
    return listener


def _application(file: GrammarFile, sample: str, workers: dict[str, Worker]) -> Starlette:
    drafts = Drafts(file.key)

    def load(_: _EditedGrammar) -> object:
        text, version = file.read()
        return {"grammar": text, "version": version}

    def begin(_: _EditedGrammar) -> object:
        known = {"key": file.key, "name": file.path.name, "canSave": not file.is_shipped}
        return {"sample": sample, "formats": formats.READERS, **known}

    def listed(_: _EditedGrammar) -> object:
        return {"drafts": drafts.all()}

    def keep(draft: Draft) -> object:
        drafts.keep(draft)
        return {}

    def save(edited: _EditedGrammar) -> object:
        return {"version": file.save(edited.grammar, edited.version)}

    def highlight(edited: _EditedGrammar) -> object:
        return {"lines": _highlighted(edited.grammar)}

    def asking(topic: str) -> Callable[[PageQuestion], object]:
        return lambda question: msgspec.Raw(workers[topic].answer(topic, question))

    routes = [
        *(_route(x.__name__, _EditedGrammar, x) for x in (begin, load, save, highlight)),
        _route("drafts", _EditedGrammar, listed),
        _route("keep", Draft, keep),
        *(_route(topic, PageQuestion, asking(topic)) for topic in workers),
    ]
    page = StaticFiles(directory=Path(__file__).with_name("static"), html=True)
    return Starlette(routes=[*routes, Mount("/", page)])


def _highlighted(text: str) -> list[list[tuple[str, str]]]:
    """Each line of a grammar in pieces: Pygments' short name for a kind of token, and the text."""
    lines: list[list[tuple[str, str]]] = [[]]
    for _, kind, piece in SugLexer().get_tokens_unprocessed(text):
        for number, part in enumerate(piece.split("\n")):
            if number:
                lines.append([])
            if part:
                lines[-1].append((STANDARD_TYPES[kind], part))
    return lines


def _route(name: str, shape: type[T], answer: Callable[[T], object]) -> Route:
    async def respond(request: Request) -> Response:
        try:
            given = msgspec.json.decode(await request.body(), type=shape)
            status, content = 200, await run_in_threadpool(answer, given)
        except (msgspec.DecodeError, SuppError, OSError) as error:
            status = 409 if isinstance(error, ChangedElsewhere) else 400
            content = {"error": str(error)}
        return Response(msgspec.json.encode(content), status, media_type="application/json")

    return Route(f"/api/{name}", respond, methods=["POST"])
