"""The facts of a text that is in memory."""

from html import escape
from typing import TYPE_CHECKING

from pysupp.core.extras import needs
from pysupp.model.facts.records import Fact
from pysupp.model.facts.selection import Names, Selection
from pysupp.model.facts.table import COLUMNS, row_of

if TYPE_CHECKING:
    import pandas

MAX_ROWS = 100
"""A notebook stores what it shows, so a long table is cut short."""
_SHOWN = ("subject", "verb", "object", "recipient", "attribute", "oblique", "confidence")


class Facts(tuple[Fact, ...]):
    """A tuple of facts, which a notebook shows as a table. ``Facts(stream)`` gathers a stream."""

    __slots__ = ()

    def where(self, *, verb: Names = None, entity: Names = None) -> "Facts":
        """Choose facts by their verb, or by who takes part in them.

        Args:
            verb: A verb's lemma, or several.
            entity: A word or words of a participant's name or lemma, or several such.

        Returns:
            The facts that have one of the verbs and one of the entities.

        Example:
            >>> import pysupp
            >>> facts = pysupp.load("es").facts("Eva abrió la caja. Luis durmió. Eva salió.")
            >>> [fact.predicate.lemma for fact in facts.where(entity="Eva")]
            ['abrir', 'salir']
        """
        return Facts(filter(Selection.of(verb, entity), self))

    def to_pandas(self) -> "pandas.DataFrame":
        """Make a table with the columns of ``supp facts --to csv``. It needs the extra ``pandas``.

        Returns:
            A DataFrame with a row for each fact.

        Example:
            >>> import pysupp
            >>> table = pysupp.load("es").facts("Eva no abrió la caja.").to_pandas()
            >>> table[["subject", "verb_lemma", "object", "negated"]].values.tolist()
            [['Eva', 'abrir', 'la caja', True]]
        """
        with needs("pandas"):
            import pandas
        table = pandas.DataFrame(map(row_of, self), columns=list(COLUMNS))
        return table.astype({"start": "Int64", "end": "Int64"})

    def __str__(self) -> str:
        return "\n".join(map(str, self))

    def _repr_html_(self) -> str:
        rows = [_row("th", ["sentence", "flags", *_SHOWN])]
        for fact in self[:MAX_ROWS]:
            cells = row_of(fact)
            rows.append(_row("td", [fact.sentence, ", ".join(fact.flags), *map(cells.get, _SHOWN)]))
        table = f"<table>{''.join(rows)}</table>"
        if len(self) > MAX_ROWS:
            return f"{table}<p>The first {MAX_ROWS} of {len(self):,} facts.</p>"
        return table


def _row(tag: str, cells: list[object]) -> str:
    texts = ("" if cell is None else escape(str(cell)) for cell in cells)
    return f"<tr>{''.join(f'<{tag}>{text}</{tag}>' for text in texts)}</tr>"
