"""Refusing a grammar whose procedure calls could do more than compute."""

from pysupp.core.errors import GrammarError
from pysupp.engine import prolog
from sug.program import Procedure

_OPT_OUT = "If you trust this grammar, run it with --no-sandbox."
_REFUSALS = {
    "builtin": ("{} is built into Prolog", "Give the procedure another name."),
    "undefined": ("the procedure {} is not defined", "Write a Prolog clause for it."),
    "unsafe": ("the sandbox does not allow {}", _OPT_OUT),
    "unknown": ("the sandbox cannot tell what this goal will call", _OPT_OUT),
}


def vet(module: str, procedures: tuple[Procedure, ...], sandbox: bool) -> None:
    """Raise ``GrammarError`` for each procedure of a loaded grammar that may not run."""
    pairs = ",".join(f"({p.head or '[]'})-({p.goal})" for p in procedures)
    messages = []
    for position, reason, culprit in prolog.ask(f"vet({module},{str(sandbox).lower()},[{pairs}])"):
        procedure, (cause, remedy) = procedures[position], _REFUSALS[prolog.text(reason)]
        cause = cause.format(prolog.text(culprit))
        messages.append(f"{procedure.place}: error: {cause}\n{procedure.excerpt}\n  {remedy}")
    if messages:
        raise GrammarError("\n".join(messages))
