"""The process in which a grammar's examples run."""

import os
import sys
from collections.abc import Callable
from pathlib import Path

from pysupp.workbench.diagnostics import Diagnostic
from pysupp.workbench.draft import run_time_faults
from pysupp.workbench.replaceable import NoAnswer, ReplaceableProcess

_Grammar = tuple[Path, str]


class Runner(ReplaceableProcess[_Grammar, list[Diagnostic]]):
    def __init__(self, seconds: float) -> None:
        super().__init__(_prepare, seconds)

    def faults(self, path: Path, text: str) -> list[Diagnostic]:
        try:
            return self.ask((path, text))
        except NoAnswer as fate:
            remedy = "Look for a goal that never ends, or start supp lsp with a longer --timeout."
            cause = f"the run of the examples {fate}"
            return [Diagnostic(str(path), None, None, "warning", cause, remedy)]


def _prepare() -> Callable[[_Grammar], list[Diagnostic]]:
    # The standard streams carry the protocol.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(sys.stderr.fileno(), 1)
    run_time_faults(Path("warming.sug"), "s ++> noun.")  # It loads Lark and Prolog.
    return lambda grammar: run_time_faults(*grammar)
