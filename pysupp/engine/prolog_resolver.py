"""A user's resolver in Prolog, over the terms that ``--to prolog`` writes."""

import weakref
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import count
from typing import Any

from msgspec.structs import replace

from pysupp.core.errors import InputError
from pysupp.core.records import Antecedent, Link, Node
from pysupp.engine import prolog
from pysupp.engine.prolog import text
from pysupp.model.document import Sentence
from pysupp.render.prolog_terms import term
from sug.text import quote

REMEMBERED = 20
"""How many earlier sentences a resolver is given."""
BUDGET, BUDGET_PER_WORD = 5_000_000, 10_000
"""The inferences that a sentence may take."""

_OPT_OUT = "If you trust this resolver, run it with --no-sandbox."
_TERMS = "Return the terms that supp parse --to prolog writes, with every word once and in order."
_FAULTS = {
    "missing": ("there is no {}", "Define resolve(Sentence, Earlier, Resolved)."),
    "undefined": ("the procedure {} is not defined", "Write a clause for it."),
    "unsafe": ("the sandbox does not allow {}", _OPT_OUT),
    "unknown": ("the sandbox cannot tell what {} will call", _OPT_OUT),
    "budget": ("the resolver took over {} inferences", "Look for a recursion that does not end."),
    "malformed": ("the resolver returned {}", _TERMS),
    "error": ("{}", "Mend the resolver, or leave it out."),
}
_serials = count()


class PrologResolver:
    """A resolver whose program is loaded in a Prolog module of its own, and pickled as text."""

    def __init__(self, file: str, program: str, sandbox: bool = True) -> None:
        self._file, self._program, self._sandbox = file, program, sandbox
        self._module = f"sug_resolver_{next(_serials)}"
        unloading = f"resolver(unload({self._module}))"
        weakref.finalize(self, prolog.ask_later, unloading).atexit = False
        self._ask(f"""load({self._module},{quote(program, '"')},{str(sandbox).lower()})""", "")

    def __reduce__(self) -> tuple[Any, ...]:
        return PrologResolver, (self._file, self._program, self._sandbox)

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        document = next(_serials)
        try:
            for sentence in sentences:
                budget = BUDGET + BUDGET_PER_WORD * len(sentence.tokens)
                given = term(sentence, is_ground=True)
                phrases = ",".join(map(quote, sorted(sentence.declarations.noun_phrases)))
                arguments = f"{self._module},{document},{REMEMBERED},{budget},[{phrases}],{given}"
                place = f", at {sentence.file}:{sentence.line}"
                answer = self._ask(f"resolve({arguments})", place)
                resolved = _decoded(sentence, *answer) if answer else sentence
                if fault := next(_faults(resolved), None):
                    cause = f"the resolver returned {fault}{place}"
                    raise InputError(self._file, None, cause, _TERMS)
                yield resolved
        finally:
            prolog.ask_later(f"resolver(forget({document}))")

    def _ask(self, request: str, place: str) -> Any:
        succeeded, answer = prolog.run(partial(prolog.ask, f"resolver({request})"))
        if succeeded:
            return answer
        line, reason, culprit = answer
        cause, remedy = _FAULTS[text(reason)]
        message = text(culprit).strip().replace(f"{self._module}:", "")
        raise InputError(self._file, line, cause.format(message) + place, remedy)


def _decoded(sentence: Sentence, nodes: list[Any], links: list[Any]) -> Sentence:
    return replace(sentence, root=_decoded_tree(nodes), links=_decoded_links(links, sentence.links))


def _decoded_tree(nodes: list[Any]) -> Node:
    """Build a tree from its nodes, which come children first."""
    stack: list[Node] = []
    for category, start, end, slot_count, stated, given in nodes:
        first_slot = len(stack) - slot_count
        details = {text(name): tuple(map(text, values)) for name, *values in given}
        head, marker, role = (details.get(name, ("",))[0] for name in ("head", "marker", "role"))
        node = Node(
            text(category),
            start,
            end,
            children=tuple(stack[first_slot:]),
            head=int(head) if head.isdigit() else None,
            features={text(name): text(value) for name, value, *_ in stated},
            marker=marker or None,
            arguments=details.get("arguments", ()),
            role=role or None,
        )
        stack[first_slot:] = [node]
    return stack[0]


def _decoded_links(links: list[Any], sent: Iterable[Link]) -> tuple[Link, ...]:
    """Read the links. The terms omit a link's text, so one that was ``sent`` is restored whole."""
    originals = {(link.kind, link.token, link.antecedent): link for link in sent}
    found = []
    for kind, token, target, why in links:
        key = (text(kind), token, Antecedent(*target) if target else None)
        link = Link(*key, why=tuple(map(text, why)))
        found.append(link if why else originals.get(key, link))
    return tuple(dict.fromkeys(found))


def _faults(sentence: Sentence) -> Iterator[str]:
    """Describe each way in which a resolver's result does not fit its sentence."""
    size, nodes = len(sentence.tokens), list(sentence.tree.node.walk())
    words = [(n.start, n.end) for n in nodes if n.start != n.end and not n.children]
    if words != [(at, at + 1) for at in range(size)]:
        yield "a tree that lacks a word, repeats one or has them out of order"
    if not all(0 <= n.start <= n.end <= size and (n.head or 0) < max(size, 1) for n in nodes):
        yield "a node that lies outside the sentence"
    if not all(0 <= link.token < size for link in sentence.links):
        yield "a link that starts outside the sentence"
