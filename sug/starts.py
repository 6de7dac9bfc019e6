"""The symbol that a parse starts from: a rule's name, or a term such as ``np(sg, X)``."""

from contextlib import suppress

from sug.notation import Notation
from sug.problems import suggest
from sug.program import Program
from sug.terms import Compound


def start_term(text: str, program: Program) -> Compound:
    """Read a start symbol. ``LookupError`` holds the cause and the remedy if no rule has it."""
    if text in program.symbols:
        return Compound(text)
    from sug.term_reader import Unreadable, read_term

    term = None
    with suppress(Unreadable):
        term = read_term(text, Notation(program.operators))
    if not isinstance(term, Compound):
        raise LookupError(f"no rule '{text}'", "Write a name, or a term such as 'np(sg, X)'.")
    if term.name not in program.symbols:
        otherwise = f"Choose from: {', '.join(sorted(program.symbols))}."
        raise LookupError(f"no rule '{term.name}'", suggest(term.name, program.symbols, otherwise))
    arities, count = program.arities[term.name], len(term.arguments)
    if count and count not in arities:
        example = f"{term.name}({', '.join('_' * max(arities))})" if any(arities) else term.name
        cause = f"no rule '{term.name}' with {count} argument{'s' * (count > 1)}"
        raise LookupError(cause, f"Write {example}.")
    return term
