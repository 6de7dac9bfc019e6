"""The playground's web server. It holds no grammar: the page sends its text with each question."""

import os
import secrets
import socket
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import TypeVar

import msgspec
import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from pysupp.core.errors import SuppError
from pysupp.playground.answers import TOPICS, Question
from pysupp.playground.grammar_file import Changed, GrammarFile
from pysupp.playground.guard import Guard
from pysupp.playground.highlighting import highlighted
from pysupp.playground.worker import Worker
from pysupp.workbench.bench import Settings

T = TypeVar("T")
LOOPBACK, USUAL_PORT = "127.0.0.1", 8642


class _Draft(msgspec.Struct):
    grammar: str = ""
    version: str = ""


@contextmanager
def playground(
    grammar: str, sample: str, port: int | None, seconds: float, settings: Settings
) -> Iterator[tuple[str, Callable[[], None]]]:
    """The address to open, and what serves it until it is interrupted."""
    file, token = GrammarFile(grammar), secrets.token_urlsafe(24)
    text, _ = file.read()
    with ExitStack() as stack:
        listener = stack.enter_context(_listening(port))
        # The pictures have a worker to themselves, so that no keystroke waits for the examples.
        drawing, answering = (
            stack.enter_context(closing(Worker(file.path, text, settings, seconds)))
            for _ in range(2)
        )
        workers = dict.fromkeys(TOPICS, answering) | {"pictures": drawing}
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


def _listening(port: int | None) -> socket.socket:
    try:
        listener = socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listening(0)
        cause = f"cannot listen on port {port}: {os.strerror(error.errno or 0)}"
        raise SuppError(f"{cause}\n  Choose another with --port, or leave it out.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)  # Or each answer waits 40 ms.
    return listener


def _application(file: GrammarFile, sample: str, workers: dict[str, Worker]) -> Starlette:
    def load(_: _Draft) -> object:
        text, version = file.read()
        known = {"name": file.path.name, "canSave": not file.is_shipped, "sample": sample}
        return {"grammar": text, "version": version, **known}

    def save(draft: _Draft) -> object:
        return {"version": file.save(draft.grammar, draft.version)}

    def highlight(draft: _Draft) -> object:
        return {"lines": highlighted(draft.grammar)}

    def asking(topic: str) -> Callable[[Question], object]:
        return lambda question: msgspec.Raw(workers[topic].ask(topic, question))

    routes = [
        *(_route(answer.__name__, _Draft, answer) for answer in (load, save, highlight)),
        *(_route(topic, Question, asking(topic)) for topic in workers),
    ]
    page = StaticFiles(directory=Path(__file__).with_name("static"), html=True)
    return Starlette(routes=[*routes, Mount("/", page)])


def _route(name: str, shape: type[T], answer: Callable[[T], object]) -> Route:
    async def respond(request: Request) -> Response:
        try:
            given = msgspec.json.decode(await request.body(), type=shape)
            status, content = 200, await run_in_threadpool(answer, given)
        except (msgspec.DecodeError, SuppError, OSError) as error:
            status, content = 409 if isinstance(error, Changed) else 400, {"error": str(error)}
        return Response(msgspec.json.encode(content), status, media_type="application/json")

    return Route(f"/api/{name}", respond, methods=["POST"])
