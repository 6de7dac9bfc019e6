"""Putting the pieces of text between tags together as the lines that the tokenizer takes."""

import re

_RAISED = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_EXPONENT = re.compile(r"[-+−]?[0-9][0-9, –-]*")
_WHOLE_WORD = re.compile(r"[^\W\d_]{3}$")


class Paragraphs:
    """Collects text as numbered lines, with a blank one after each paragraph."""

    def __init__(self) -> None:
        self._lines: list[tuple[int, str]] = []
        self._pieces: list[str] = []
        self._number = 0
        """The line of the file at which the pieces begin."""
        self.is_open = False
        """Whether a paragraph has text, and has not ended."""

    @property
    def end(self) -> str:
        """The last few characters of the line so far."""
        return "".join(piece[-40:] for piece in self._pieces[-3:])

    def add(self, text: str, line: int) -> None:
        """Add a piece that begins at this line of the file. Its line ends are mere spaces."""
        if not self._pieces:
            if not text.strip():
                return
            self._number = line + text[: -len(text.lstrip())].count("\n")
        self._pieces.append(text)
        self.is_open = True

    def add_superscript(self, text: str, line: int) -> None:
        """Add raised text. Digits stay raised, and after a whole word they mark a note."""
        if _EXPONENT.fullmatch(text):
            text = (" " if _WHOLE_WORD.search(self.end) else "") + text.translate(_RAISED)
        self.add(text, line)

    def trim(self, characters: str | None = None) -> None:
        """Remove these characters, or else white space, from the end of the line so far."""
        while self._pieces and not self._pieces[-1].rstrip(characters):
            self._pieces.pop()
        if self._pieces:
            self._pieces[-1] = self._pieces[-1].rstrip(characters)

    def break_line(self) -> None:
        """End the line, if it has text. The tokenizer judges whether its sentence goes on."""
        if self._pieces:
            self._lines.append((self._number, " ".join("".join(self._pieces).split()) + "\n"))
            self._pieces.clear()

    def new_line(self) -> None:
        """End the line, and if it is empty, the paragraph."""
        if self._pieces:
            self.break_line()
        else:
            self.end_paragraph()

    def end_paragraph(self) -> None:
        self.break_line()
        if self.is_open:
            self._lines.append((self._number, "\n"))
            self.is_open = False

    def take_lines(self) -> list[tuple[int, str]]:
        """Give up the lines that have ended."""
        done, self._lines = self._lines, []
        return done
