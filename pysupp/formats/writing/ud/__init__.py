"""Whole trees of Universal Dependencies: its words and range lines, tags, arcs and chains."""

from pysupp.core.errors import InputError
from pysupp.core.parsed import as_written
from pysupp.formats.common.conllu import GLUED
from pysupp.formats.common.rows import ABSENT, newdoc_line
from pysupp.formats.writing.conllu import corefud, finished, with_required_comments
from pysupp.formats.writing.ud.arcs import attach
from pysupp.formats.writing.ud.words import Word, Written, divided
from pysupp.model.document import Sentence

gather = corefud.numbered

_KEPT_COMMENTS = ("# newdoc", "# newpar", "# sent_id")


def write(sentence: Sentence) -> bytes:
    tokens, written = dependencies(sentence)
    rows = {word: _row(word) for words in tokens for word in words}
    lines = [row for own in written for row in _rows(own, rows)]
    places = [corefud.TokenRows([rows[x] for x in words], rows[_head(words)]) for words in tokens]
    corefud.mark_mentions(lines, places, sentence)
    comments = [x for x in sentence.conllu if x.startswith(_KEPT_COMMENTS)]
    comments = comments or newdoc_line(sentence).splitlines()
    everything = [*corefud.with_header(comments, sentence), *map("\t".join, lines)]
    return finished(with_required_comments(everything, sentence))


def dependencies(sentence: Sentence) -> tuple[list[list[Word]], list[Written]]:
    """UD's words with their arcs: those of each token, and the same as the text groups them."""
    if sentence.root is None or not sentence.root.is_resolved:
        cause = f"“{as_written(sentence, 0, min(len(sentence.tokens), 8))}” is not resolved"
        remedy = "A whole tree needs the resolvers: parse with load(resolve=True)."
        raise InputError(sentence.file, sentence.line, cause, remedy)
    tokens, written = divided(sentence)
    attach(sentence, [_head(words) for words in tokens], tokens)
    return tokens, written


def _head(words: list[Word]) -> Word:
    """The word that stands for a token in the tree."""
    return next(word for word in words if word.is_main)


def _rows(written: Written, rows: dict[Word, corefud.Row]) -> list[corefud.Row]:
    """The rows of one written word, after its range line if it has several."""
    own = [rows[word] for word in written.words]
    if len(own) > 1:
        span = f"{written.words[0].id}-{written.words[-1].id}"
        own.insert(0, [span, written.form, *[ABSENT] * 8])
    own[0][-1] = GLUED if written.is_glued else ABSENT
    return own


def _row(word: Word) -> corefud.Row:
    head = str(word.head.id if word.head else 0)
    columns = word.form, word.lemma, word.upos, word.xpos, word.feats, head, word.relation
    cells = ("_".join(column.split()) or ABSENT for column in columns)
    return [str(word.id), *cells, f"{head}:{word.relation}", ABSENT]
