"""The process that answers the page's questions about a grammar."""

import gc
from collections.abc import Callable
from functools import partial
from pathlib import Path

from pysupp.core.errors import SuppError
from pysupp.playground.answers import PageQuestion, Session
from pysupp.playground.watching import Watcher
from pysupp.workbench.bench import GrammarOptions
from pysupp.workbench.replaceable import NoAnswer, ReplaceableProcess

_Question = tuple[str, PageQuestion]


class Worker(ReplaceableProcess[_Question, bytes]):
    def __init__(self, path: Path, text: str, settings: GrammarOptions, seconds: float) -> None:
        super().__init__(partial(_prepare, path, text, settings), seconds)

    def answer(self, topic: str, question: PageQuestion) -> bytes:
        """The answer, in JSON."""
        try:
            return self.ask((topic, question))
        except NoAnswer as fate:
            remedy = "Look for a goal that never ends, or start supp serve with a longer --timeout."
            raise SuppError(f"The grammar {fate}.\n  {remedy}") from None


def _prepare(path: Path, text: str, settings: GrammarOptions) -> Callable[[_Question], bytes]:
    session = Session(path, settings, Watcher(path.parent))
    session.warm_up(text)
    gc.freeze()  # Or each full collection would go through the tagger's tables.
    return lambda question: session.answer(*question)
