"""A sentence as a Prolog term, as ``docs/slot-structures.md`` describes it."""

from collections.abc import Mapping

from pysupp.core.parsed import ParsedSentence, root_of
from pysupp.core.records import Link, Node
from pysupp.core.traversal import outline
from sug.text import feature_value, quote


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
        arguments = (quote(a) if serial is None else _argument(a, serial) for a in node.arguments)
        details.append(f"arguments=[{', '.join(arguments)}]")
    if node.head is not None:
        details.append(f"head={node.head}")
    start = f"{quote(node.category)}, {node.start}-{node.end}, {_features(node.features)}"
    if node.children:
        return f"ss({start}, [{', '.join(details)}], ["
    if node.start == node.end:
        return f"empty({start}, [{', '.join(details)}])"
    token = sentence.tokens[node.start]
    word = {"form": token.form, "lemma": token.lemma, "tag": token.tag}
    details += (f"{key}={quote(value)}" for key, value in word.items() if value)
    return f"word({start}, [{', '.join(details)}])"


def _argument(text: str, serial: int) -> str:
    """A rule's argument as a term. It is read and written anew, as it may come from a saved parse.

    Variables belong to one node, and take its ``serial`` to stay apart from those of others.
    """
    if (atom := quote(text)) == text:
        return atom
    from sug import terms
    from sug.parser import parse_term
    from sug.problems import FaultyGrammar, Source

    def own(variable: terms.Variable) -> terms.Variable:
        is_named = variable != terms.ANONYMOUS
        return terms.Variable(f"{variable.name}_{serial}") if is_named else variable

    try:
        return terms.write(terms.renamed(parse_term(Source("", text)), own))
    except (FaultyGrammar, RecursionError):
        return atom


def _features(features: Mapping[str, str]) -> str:
    return f"[{', '.join(f'{quote(key)}={feature_value(v)}' for key, v in features.items())}]"


def _link(link: Link) -> str:
    antecedent = link.antecedent
    target = f"{antecedent.sentence}-{antecedent.head}" if antecedent else "none"
    return f"link({quote(link.kind)}, {link.token}, {target})"
