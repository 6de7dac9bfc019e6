"""A sentence as a Prolog term, as ``docs/slot-structures.md`` describes it."""

import re
from collections.abc import Mapping
from itertools import pairwise

from pysupp.core.parsed import ParsedSentence, root_of
from pysupp.core.records import Link, Node
from pysupp.core.traversal import outline
from sug.terms import Compound
from sug.text import feature_value, quote

_COMPOUND = re.compile(r"^\[.*\]$|^[^ ]+\(.*\)$|\^")
"""A feature's value is kept as text. One of this shape was a list or a compound term."""


def term(sentence: ParsedSentence, *, is_ground: bool = False) -> str:
    """Write the term. If it ``is_ground``, each argument of a rule stays an atom that spells it."""
    parts: list[str] = []
    for node, opens in outline(root_of(sentence)):
        if not opens:
            parts.append("])")
            continue
        if parts and not parts[-1].endswith("["):
            parts.append(", ")
        parts.append(_opening(node, sentence, None if is_ground else len(parts)))
    links = ", ".join(map(_link, sentence.links))
    return f"sentence({quote(sentence.document)}, {sentence.number}, {''.join(parts)}, [{links}])"


def _opening(node: Node, sentence: ParsedSentence, serial: int | None) -> str:
    """The whole term of a leaf, or that of a phrase up to the start of its list of slots."""
    stated = {"role": node.role, "marker": node.marker}
    details = [f"{key}={quote(value)}" for key, value in stated.items() if value]
    if node.arguments:
        arguments = (
            quote(a) if serial is None else one_term(a, f"_{serial}") for a in node.arguments
        )
        details.append(f"arguments=[{', '.join(arguments)}]")
    if node.head is not None:
        details.append(f"head={node.head}")
    start = f"{quote(node.category)}, {node.start}-{node.end}, {_features(node.features, serial)}"
    if node.children:
        return f"ss({start}, [{', '.join(details)}], ["
    if node.start == node.end:
        return f"empty({start}, [{', '.join(details)}])"
    token = sentence.tokens[node.start]
    word = {"form": token.form, "lemma": token.lemma, "tag": token.tag}
    details += (f"{key}={quote(value)}" for key, value in word.items() if value)
    return f"word({start}, [{', '.join(details)}])"


def one_term(text: str, suffix: str = "") -> str:
    """A term's text, or an atom that spells it if it is none, as one from a saved parse may be.

    Its variables take the ``suffix``, to stay apart from those of other nodes.
    """
    if (atom := quote(text)) == text:
        return atom
    from sug.term_reader import Unreadable, read_term, tokens

    try:
        whole = read_term(f"f({text})")
    except Unreadable:
        return atom
    found = tokens(text)
    is_one = isinstance(whole, Compound) and whole.name == "f" and len(whole.arguments) == 1
    if not is_one or any(token.text == "." or "\n" in token.text for token in found):
        return atom
    ends = [0, *(t.end for t in found if t.is_variable and t.text != "_"), len(text)]
    return suffix.join(text[start:end] for start, end in pairwise(ends))


def _features(features: Mapping[str, str], serial: int | None) -> str:
    def written(value: str) -> str:
        is_term = serial is not None and _COMPOUND.search(value)
        return one_term(value, f"_{serial}") if is_term else feature_value(value)

    return f"[{', '.join(f'{quote(key)}={written(value)}' for key, value in features.items())}]"


def _link(link: Link) -> str:
    antecedent = link.antecedent
    target = f"{antecedent.sentence}-{antecedent.head}" if antecedent else "none"
    return f"link({quote(link.kind)}, {link.token}, {target})"
