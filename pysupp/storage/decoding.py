"""From bytes as they arrive to lines of text: gzip, encodings, line ends and binary files."""

import codecs
import io
import re
import warnings
import zlib
from collections.abc import Iterator
from itertools import chain

from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.limits import MAX_LINE_BYTES
from pysupp.storage import garbling

CHUNK_BYTES = 2**16

_GZIP = b"\x1f\x8b"
_GZIP_WINDOW = 16 + zlib.MAX_WBITS  # The 16 tells zlib to expect the header of gzip.
_WIDE_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    b"%PDF-": "a PDF file",
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"{\\rtf": "an RTF document",
    b"\xfd7zXZ": "an xz archive",
    b"BZh91AY": "a bzip2 archive",
}
_CONTROLS = bytes([*range(8), *range(14, 26), *range(28, 32)])
_DECLARATION = re.compile(rb"""<\?xml[^>]*encoding=["']((?i:iso-8859|windows)-\d+)""")
# Accented letters and curly quotes in UTF-8. No Western text in a code page has these sequences.
_PLAINLY_UTF8 = re.compile(rb"[\xc2\xc3][\xa0-\xbf]|\xe2\x80[\x90-\xbf]")
_CONVERT = "Save the file as UTF-8, for instance with: iconv -f ITS_ENCODING -t UTF-8"


class _Unreadable(Exception):
    """A cause, a remedy, and for a fault in a line, the bytes of its block that precede it."""

    def __init__(self, cause: str, remedy: str, before: bytes | None = None) -> None:
        self.cause, self.remedy, self.before = cause, remedy, before


def decode(chunks: Iterator[bytes], file: str) -> Iterator[list[str]]:
    """The lines of a file with their ends, in batches that never wait for more input."""
    done, has_warned = 0, False
    try:
        for text in _texts(_whole_lines(_wide_to_utf8(_unzipped(chunks)))):
            if (at := garbling.sign_of_double_encoding(text)) is not None:
                if not has_warned:
                    _warn_of_double_encoding(file, done + len(_lines(text[: at + 1])))
                text, has_warned = garbling.without_double_encoding(text), True
            # Files that were joined keep their byte-order marks, and CRLF may be applied twice.
            text = text.removeprefix("\ufeff").replace("\n\ufeff", "\n").replace("\r\r\n", " \r\n")
            lines = _lines(text)
            done += len(lines)
            yield lines
    except _Unreadable as fault:
        line = None
        if fault.before is not None:  # The dot makes the faulty line count, even if it is empty.
            line = done + len((fault.before + b".").splitlines())
        raise InputError(file, line, fault.cause, fault.remedy) from None


def _warn_of_double_encoding(file: str, line: int) -> None:
    message = "mended text that was encoded as UTF-8 twice, so offsets count the mended characters"
    warnings.warn(f"{file}:{line}: warning: {message}", SuppWarning, stacklevel=3)


def _lines(text: str) -> list[str]:
    if len(text) > 4 * CHUNK_BYTES:  # StringIO is faster, but takes four bytes a character.
        return re.findall(r"[^\r\n]++(?:\r\n?|\n)?|\r\n?|\n", text)
    return io.StringIO(text, newline="").readlines()


def _peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Enough of the start to hold any signature, and all the chunks again."""
    start = b""
    for chunk in chunks:
        start += chunk
        if len(start) >= 8 or start.endswith(b"\n"):
            break
    return start, chain([start], chunks)


def _unzipped(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The chunks, decompressed if they are gzip. Several members may follow each other."""
    start, chunks = _peek(chunks)
    if not start.startswith(_GZIP):
        yield from chunks
        return
    member = zlib.decompressobj(_GZIP_WINDOW)
    try:
        for chunk in chunks:
            while chunk := (chunk.lstrip(b"\0") if member.eof else chunk):  # Zeros are padding.
                if member.eof:
                    member = zlib.decompressobj(_GZIP_WINDOW)
                yield member.decompress(chunk, CHUNK_BYTES)
                chunk = member.unused_data if member.eof else member.unconsumed_tail
    except zlib.error:
        raise _Unreadable("the gzip data is damaged", "Get the file again.") from None
    if not member.eof:
        raise _Unreadable("the gzip data is cut short", "Get the file again.")


def _wide_to_utf8(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """UTF-16 and UTF-32 as UTF-8, and other text as it is."""
    start, chunks = _peek(chunks)
    encoding = _wide_encoding(start)
    if encoding is None:
        _refuse_binary(start)
        yield from chunks
        return
    try:
        for text in codecs.iterdecode(chunks, encoding):
            yield text.encode()
    except UnicodeError:
        raise _Unreadable(f"the {encoding.upper()} text is damaged", _CONVERT) from None


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, if a byte-order mark or a zero in every other byte shows it."""
    for mark, encoding in _WIDE_MARKS.items():
        if start.startswith(mark):
            return encoding
    for encoding, low, high in (
        ("utf-16-le", start[0::2], start[1::2]),
        ("utf-16-be", start[1::2], start[0::2]),
    ):
        if low and 0 not in low and high.count(0) > 0.8 * len(high):
            return encoding
    return None


def _refuse_binary(start: bytes) -> None:
    kind = next((kind for mark, kind in _NOT_TEXT.items() if start.startswith(mark)), None)
    controls = len(start) - len(start.translate(None, _CONTROLS))
    if kind or controls > 2 + len(start) // 50:
        cause = f"this is {kind or 'a binary file'}, not text"
        raise _Unreadable(cause, "Extract its text and give that.")


def _whole_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Regroup the bytes into blocks that end where a line does."""
    pending = bytearray()
    for chunk in chunks:
        # Carriage returns at the very end may be the start of a CRLF.
        end = max(chunk.rfind(b"\n"), chunk.rstrip(b"\r").rfind(b"\r")) + 1
        if end:
            block, pending = b"".join([pending, chunk[:end]]), bytearray()
            yield block
        pending += chunk[end:]
        if len(pending) > MAX_LINE_BYTES:
            cause = f"the line is longer than the limit of {MAX_LINE_BYTES // 2**20} MiB"
            raise _Unreadable(cause, "Break it into shorter lines.", b"")
    if last := bytes(pending).removesuffix(b"\x1a"):  # The end-of-file mark of DOS.
        yield last


def _texts(blocks: Iterator[bytes]) -> Iterator[str]:
    """Decode blocks of lines. The first that is not ASCII settles the encoding."""
    encoding, code_page, is_trusted = None, "cp1252", False
    for block in blocks:
        if 0 in block:
            before = block[: block.index(0)]
            raise _Unreadable("the line holds binary data", "Remove its NUL bytes.", before)
        if declared := _DECLARATION.match(block):
            code_page = declared[1].decode()
        if encoding is None and not block.isascii():
            encoding = "utf-8" if _is_utf8(block) else code_page
        if encoding in (None, "utf-8"):
            yield _from_utf8(block)
        else:
            text = _from_code_page(block, code_page, is_trusted)
            is_trusted = is_trusted or garbling.has_usual_accents(text)
            yield text


def _is_utf8(block: bytes) -> bool:
    """Whether a block is meant as UTF-8, even if it is damaged further on."""
    try:
        block.decode()
    except UnicodeDecodeError as error:
        return bool(_PLAINLY_UTF8.search(block, 0, error.start)) or block[:3] == codecs.BOM_UTF8
    return True


def _from_utf8(block: bytes) -> str:
    try:
        return block.decode()
    except UnicodeDecodeError as error:
        cause = f"the byte 0x{block[error.start]:02X} is not UTF-8, as the text before it is"
        raise _Unreadable(cause, "Save all of the file as UTF-8.", block[: error.start]) from None


def _from_code_page(block: bytes, code_page: str, is_trusted: bool) -> str:
    if mixed := _PLAINLY_UTF8.search(block):
        cause = "the line is in UTF-8, but the text before it is not"
        raise _Unreadable(cause, "Save all of the file as UTF-8.", block[: mixed.start()])
    try:
        text = block.decode(code_page)
    except LookupError:
        raise _Unreadable(f"the encoding {code_page} is unknown", _CONVERT) from None
    except UnicodeDecodeError as error:
        position = error.start
    else:
        if (garbled := garbling.sign_of_other_code_page(text, is_trusted)) is None:
            return text
        position = garbled
    cause = "the encoding is none of UTF-8, UTF-16, Latin-1 and Windows-1252"
    remedy = f"{_CONVERT}\n  That of an old Mac is MACINTOSH, and that of DOS is CP850."
    raise _Unreadable(cause, remedy, block[:position])
