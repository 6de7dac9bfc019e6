"""The errors and warnings of the library, placed at their lines and put in the page's terms."""

import re
from pathlib import Path

from msgspec import Struct

from pysupp.workbench.diagnostics import PROBLEM

_FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
_SENTENCE = re.compile(r"(?<=[a-z)]\.) (?=[A-Z])")

_OWN_FLAGS = frozenset(["--tagset", "--tagger", "--language", "--start", "--budget", "--timeout"])
"""The flags that ``supp serve`` has."""
_CONTROLS = (
    (r"Add --resolve.*", "Tick Resolve."),
    (r"([Uu])se --from (\w+)", r'\1se "\2" under Read as'),
    (r"with --from (\w+)", r'with "\1" under Read as'),
    (r"with --from", "under Read as"),
    (r"--grammar (\w+)", r"supp serve \1"),
    (r"Parse without them, or .*", "Untick Resolve."),
    (r",? or [^.,]* with --(skip-bad|resolver)", ""),
    (r"Name one with --column", "Paste only the column of the texts. The columns are"),
    (r"run it with --no-sandbox", "run it from the command line: the playground confines them all"),
)


class Message(Struct, frozen=True):
    """An error or a warning. One that lies in the page's grammar has a line, counted from 1."""

    severity: str
    text: str
    line: int = 0
    column: int = 0


def messages(text: str, severity: str, grammar: Path) -> list[Message]:
    """Split the text of an error or a warning into its problems."""
    text, found = text.replace("<string>", "text"), []
    for problem in PROBLEM.finditer(text):
        file, line, column, severity, cause, excerpt, remedy = problem.groups()
        if file == str(grammar):
            found.append(
                Message(severity, for_page(f"{cause}\n  {remedy}"), int(line), int(column))
            )
        else:
            place = "" if file == "pattern" else f"{Path(file).name}:{line}: "
            found.append(Message(severity, f"{place}{cause}\n{excerpt}\n  {_advice(remedy)}"))
    return found or [Message(severity, for_page(text))]


def for_page(text: str) -> str:
    """A message whose remedy, in its last line, advises only what can be done in the playground."""
    cause, indent, remedy = text.rpartition("\n  ")
    return f"{cause}{indent}{_advice(remedy)}".rstrip() if cause else text


def _advice(remedy: str) -> str:
    """A remedy with the page's controls for flags. Advice of any other flag is left out."""
    if not _FLAG.search(remedy):
        return remedy
    for flag, control in _CONTROLS:
        remedy = re.sub(flag, control, remedy)
    kept = [x for x in _SENTENCE.split(remedy) if _OWN_FLAGS.issuperset(_FLAG.findall(x))]
    if flags := sorted({flag for sentence in kept for flag in _FLAG.findall(sentence)}):
        kept.append(f"Give {' or '.join(flags)} when you start supp serve.")
    return " ".join(kept)
