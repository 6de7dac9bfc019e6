"""What the resolvers know of single words, beyond their features."""

from unicodedata import normalize

from pysupp.formats.shapes import UNIVERSAL_TAGS
from pysupp.records import Node, Token

CLITICS = frozenset(["me", "te", "se", "nos", "os", "lo", "la", "los", "las", "le", "les"])
INTERROGATIVES = frozenset([
    "qué", "quién", "quiénes", "cuál", "cuáles", "cuánto", "cuánta", "cuántos", "cuántas", "dónde",
    "adónde", "cuándo", "cómo", "por_qué",
])  # fmt: skip


def spelling(token: Token) -> str:
    """The form in lower case, with its accents composed."""
    return normalize("NFC", token.form).lower()


def lemma(token: Token) -> str:
    """The lemma in lower case. If the input gives none, it is guessed as the parser guesses it."""
    if token.lemma is None and token.tag and token.tag.upper() not in UNIVERSAL_TAGS:
        from pysupp.tagging import guess_lemma

        return guess_lemma(token.form, token.tag).lower()
    return normalize("NFC", token.lemma or token.form).lower()


def head_of(node: Node) -> int:
    """The position of the head word. A word is its own head."""
    return node.start if node.head is None else node.head


def is_finite(verb: Node) -> bool:
    return verb.features.get("mood") not in ("infinitive", "gerund", "participle")


def plural(noun: str) -> str:
    """The regular plural of a noun's lemma."""
    if noun.endswith(("án", "én", "ín", "ón", "és")):
        return f"{noun[:-2]}{normalize('NFD', noun[-2])[0]}{noun[-1]}es"
    if noun.endswith("z"):
        return f"{noun[:-1]}ces"
    return noun if noun.endswith(("s", "x")) else noun + ("s" if noun[-1:] in "aeiouáéó" else "es")
