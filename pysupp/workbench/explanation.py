"""Which rule built each phrase of a sentence, and why an expected phrase was not built."""

from collections.abc import Iterable
from typing import Unpack

from pysupp import formats
from pysupp.core.errors import SuppError
from pysupp.engine.tracing import Derivation
from pysupp.model.document import Sentence
from pysupp.parsing.grammar_files import is_chunker
from pysupp.storage.files import StrPath
from pysupp.workbench.bench import Bench, GrammarOptions, table, where, words
from pysupp.workbench.failures import Attempt, attempt, why_not
from pysupp.workbench.learned import choices
from sug.text import fold

MAX_INDENT = 30
MAX_SHOWN_WORDS = 10


def explain(
    text: str,
    grammar: StrPath | None = None,
    *,
    expect: str | None = None,
    category: str | None = None,
    format: str | None = None,
    **settings: Unpack[GrammarOptions],
) -> str:
    """Show which rule built each phrase of a text, as ``supp explain`` does.

    Args:
        text: A string in any input format.
        grammar: A grammar's name or path. The default is the language's.
        expect: Some words of the text. It then goes on to say why they are, or are not, a phrase.
        category: The symbol that those words should be. The default is any chunk.
        format: The name of the text's format. By default it is detected.
        **settings: ``tagset``, ``tagger``, ``start``, ``budget``, ``sandbox`` and ``language``,
            as for ``pysupp.load``.

    Returns:
        The derivation of each sentence, with the file and the line of each rule.

    Example:
        >>> import pathlib
        >>> from pysupp import workbench
        >>> _ = pathlib.Path("np.sug").write_text("np ++> ~determiner, ^noun.")
        >>> print(workbench.explain("la/DA0FS0 luna/NCFS000", "np.sug"))
        la/DA0FS0 luna/NCFS000
        np  np.sug:1  la luna
    """
    if grammar is not None and is_chunker(grammar):
        return _of_learned_rules(choices(grammar, text, format, **settings), expect)
    bench = Bench(grammar, notes_failures=expect is not None, **settings)
    program = bench.stage.compiled.program
    chunks = [name for name in program.chunks if name in program.symbols]
    symbols = [bench.stage.start(category)] if category else chunks or [bench.start]
    paragraphs, is_found = [], expect is None
    for engine, _, batch in bench.batches(formats.read_string(text, format)):
        for derived in engine.trace(batch, bench.start, bench.budget)[0]:
            paragraphs.append(_listing(bench, derived))
            if expect is not None and (span := _find(derived.sentence, expect)):
                paragraphs.append(verdict(bench, derived, symbols, *span))
                is_found = True
    if not is_found:
        raise _not_in_text(expect)
    return "\n\n".join(map("\n".join, paragraphs))


def _not_in_text(expect: str | None) -> SuppError:
    return SuppError(f"the text does not have the words '{expect}'\n  Give them in its order.")


def _of_learned_rules(found: Iterable[tuple[Sentence, list[str]]], expect: str | None) -> str:
    paragraphs, is_found = [], expect is None
    for sentence, lines in found:
        paragraphs.append([_tagged(sentence), *lines])
        if expect is not None and (span := _find(sentence, expect)):
            nodes = (n for slot in sentence.tree.node.children for n in slot.walk() if n.children)
            built = [x.label for x in sentence.spans if (x.start, x.end) == span]
            built += (node.category for node in nodes if (node.start, node.end) == span)
            what = f"a {built[0]}" if built else "no phrase: no rule above builds just these words"
            paragraphs.append([f'"{words(sentence, *span)}" is {what}.'])
            is_found = True
    if not is_found:
        raise _not_in_text(expect)
    return "\n\n".join(map("\n".join, paragraphs))


def _tagged(sentence: Sentence) -> str:
    return " ".join(f"{t.form}/{t.tag}" if t.tag else t.form for t in sentence.tokens)


def derivation(bench: Bench, sentence: Sentence) -> Derivation:
    ((engine, _, batch),) = bench.batches([sentence])
    return engine.trace(batch, bench.start, bench.budget)[0][0]


def _listing(bench: Bench, derived: Derivation) -> list[str]:
    sentence = derived.sentence
    rows = [
        (
            "  " * min(use.depth, MAX_INDENT) + bench.rule_at(use.step.place).name,
            where(use.step.place),
            _shortened(sentence, use.start, use.end),
        )
        for use in derived.uses
        if use.start < use.end
    ]
    note = ["The sentence ran over the inference budget."] if sentence.over_budget else []
    return [_tagged(sentence), *note, *(table(list(rows)) or ["No rule matched."])]


def _shortened(sentence: Sentence, start: int, end: int) -> str:
    if end - start <= MAX_SHOWN_WORDS:
        return words(sentence, start, end)
    half = MAX_SHOWN_WORDS // 2
    return f"{words(sentence, start, start + half)} … {words(sentence, end - half, end)}"


def _find(sentence: Sentence, expected: str) -> tuple[int, int] | None:
    """The range of tokens that spell ``expected``, however it is spaced."""

    def squeezed(text: str) -> str:
        return "".join(fold(text).replace("_", " ").split())

    wanted, forms = squeezed(expected), [squeezed(token.form) for token in sentence.tokens]
    for start in range(len(forms)):
        spelled, end = "", start
        while end < len(forms) and wanted.startswith(spelled) and spelled != wanted:
            spelled, end = spelled + forms[end], end + 1
        if wanted and spelled == wanted:
            return start, end
    return None


def verdict(
    bench: Bench, derived: Derivation, symbols: list[str], start: int, end: int
) -> list[str]:
    """Say whether these words are one of the ``symbols``, and if not, what stopped the nearest."""
    quoted = f'"{words(derived.sentence, start, end)}"'
    built = [use for use in derived.uses if (use.start, use.end) == (start, end)]
    for use in built:
        if (name := bench.rule_at(use.step.place).name) in symbols:
            return [f"{quoted} is a {name}, by {where(use.step.place)}."]
    tried = max((attempt(bench, derived.sentence, s, start, end) for s in symbols), key=_nearness)
    if not tried.exact:
        return [f"{quoted} is no {tried.symbol}.", *why_not(bench, tried)]
    rule = where(tried.exact[0].uses[0].step.place)
    lines = [f"{quoted} could be a {tried.symbol}, by {rule}, but the parse went another way."]
    crossing = [use for use in derived.uses if use.start <= start < use.end]
    if crossing:
        use = crossing[-1]  # The innermost.
        name = bench.rule_at(use.step.place).name
        taken = _shortened(derived.sentence, use.start, use.end)
        lines.append(f'  {where(use.step.place)} {name} took "{taken}".')
    return lines


def _nearness(tried: Attempt) -> tuple[bool, bool, int]:
    """Rank an attempt: a match is best, then a clash of features, then getting further."""
    return bool(tried.exact), bool(tried.clashes), tried.furthest
