"""Between the places of a grammar, which is read in NFC, and the positions of an editor."""

import re
import unicodedata

from lsprotocol.types import Position, Range
from pygls.workspace import PositionCodec


class Lines:
    """A file's text as the editor holds it, and as the workbench reads it."""

    def __init__(self, text: str, codec: PositionCodec) -> None:
        self._written, self._codec = re.split(r"\r\n?|\n", text), codec
        self._read = [_as_read(line) for line in self._written]
        self.text = "\n".join(self._read)

    def offset(self, position: Position) -> int:
        """Where a position lies in ``text``."""
        number = min(position.line, len(self._written) - 1)
        line, units = self._written[number], self._codec.client_num_units
        size = next((i for i in range(len(line)) if units(line[:i]) >= position.character), None)
        return sum(map(len, self._read[:number])) + number + len(_as_read(line[:size]))

    def range(self, line: int, column: int, length: int | None = None) -> Range:
        """Some characters of a line, or all the rest of it. Both count from 1."""
        number = min(line, len(self._read)) - 1
        end = len(self._read[number]) if length is None else column - 1 + length
        return Range(self._position(number, column - 1), self._position(number, end))

    def rest(self, line: int, column: int) -> str:
        return self._read[min(line, len(self._read)) - 1][column - 1 :]

    def _position(self, number: int, column: int) -> Position:
        line = self._written[number]
        if line != self._read[number]:
            column = max(i for i in range(len(line) + 1) if len(_as_read(line[:i])) <= column)
        return Position(number, self._codec.client_num_units(line[:column]))


def _as_read(line: str) -> str:
    return unicodedata.normalize("NFC", line.removeprefix("\ufeff"))
