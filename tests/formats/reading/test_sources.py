import gzip
import io
import subprocess
import sys
import tracemalloc
from types import SimpleNamespace

import pytest

from pysupp import formats
from pysupp.core.errors import InputError, SuppError, SuppWarning
from pysupp.storage import decoding, inputs

ASCII = "El el DA0MS0\nsol sol NCMS000\n\n" * 5000
ACCENTED = "canción canción NCFS000\npaís país NCMS000\n"


def test_latin_1_may_first_show_late(read):
    assert read((ASCII + ACCENTED).encode("latin-1"))[-1].text == "canción país"


def test_latin_1_that_is_partly_valid_utf_8_stays_latin_1(read):
    assert read("AQUÍ» está".encode("latin-1"), "words")[0].text == "AQUÍ» está"


@pytest.mark.parametrize("encodings", [("utf-8", "latin-1"), ("latin-1", "utf-8")])
@pytest.mark.parametrize("between", ["", ASCII], ids=["near", "far"])
def test_mixed_encodings_are_refused_at_their_line(read, encodings, between):
    with pytest.raises(InputError, match="UTF-8") as caught:
        read((ACCENTED + between).encode(encodings[0]) + ACCENTED.encode(encodings[1]))
    assert caught.value.line == 3 + between.count("\n")


@pytest.mark.parametrize("encoding", ["cp850", "mac-roman", "gbk"])
def test_another_code_page_is_refused(read, encoding):
    with pytest.raises(InputError, match="the encoding is none of"):
        read(ACCENTED.encode(encoding))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"%PDF-1.7\n1 0 obj", "this is a PDF file"),
        (b"PK\x03\x04word/document.xml", "zip archive"),
        (bytes(range(256)), "a binary file"),
        (b"El el DA0MS0\nsol\0 sol NCMS000\n", "input:2: the line holds binary data"),
        (gzip.compress(ASCII.encode(), mtime=0)[:-20], "cut short"),
        (b"\x1f\x8b" + b"not gzip", "gzip data is damaged"),
        ("El/DA".encode("utf-16")[:-1], "UTF-16 text is damaged"),
    ],
)
def test_what_is_not_text_is_refused(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_the_end_of_file_mark_of_dos_is_no_word(read):
    assert [s.text for s in read(b"Sale el sol\r\n\x1a", "words")] == ["Sale el sol"]


def test_a_line_past_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(decoding, "MAX_LINE_BYTES", 2**20)
    with pytest.raises(InputError, match="input:2: the line is longer than the limit of 1 MiB"):
        read(gzip.compress(b"a\n" + b"a" * 2**21))


@pytest.mark.parametrize("word", ["a a NCMS000\n", "a/NCMS000 ", "a NC B-NP\n"])
def test_a_sentence_past_the_limit_is_refused(read, word):
    with pytest.raises(InputError, match=r"input:1: .* limit of 100,000 tokens"):
        read(word * 100_001)


def test_a_folder_is_read_in_order_without_its_notices(tmp_path):
    for name in ("b/2.txt", "b/1.txt", "a.txt", "c.txt", "README.md", ".hidden", "LICENSE"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(f"{name}/NP00000")
    (tmp_path / "b" / "up").symlink_to(tmp_path)
    found = list(formats.read(tmp_path))
    assert [s.text for s in found] == ["a.txt", "b/1.txt", "b/2.txt", "c.txt"]
    assert all(s.number == 0 and s.document == str(tmp_path / s.text) for s in found)


@pytest.mark.parametrize("paths", [None, [], "-", ["-"]])
def test_standard_input(monkeypatch, paths):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(ACCENTED.encode("latin-1"))))
    assert [(s.file, s.text) for s in formats.read(paths)] == [("<stdin>", "canción país")]


def test_a_missing_file_is_reported_before_any_is_read(tmp_path):
    (tmp_path / "good").write_text("sol/NCMS000")
    with pytest.raises(InputError, match="lost: there is no such file"):
        next(formats.read([tmp_path / "good", tmp_path / "lost"]))


def test_an_unknown_format_lists_the_known_ones():
    with pytest.raises(SuppError, match="conll2012, conllu, csv"):
        formats.read("-", "docx")
    with pytest.raises(SuppError, match="conllu, csv"):
        formats.writer("docx")


def test_a_string_with_a_lone_surrogate_is_refused():
    with pytest.raises(InputError, match="<string>:2"):
        formats.read_string("a/NC\n\udce9/NC")


def test_text_keeps_its_offsets_and_lines_across_documents(read):
    text = "Eva entró.\r\nSonrió.\r\n# newdoc id = b\r\n\r\nLlovió mucho."
    found = read(text)
    assert [(s.number, s.line) for s in found] == [(0, 1), (1, 2), (0, 5)]
    assert all([text[a:b] for a, b in s.offsets] == s.text.split() for s in found)


def test_tagged_text_needs_no_locale_and_no_heavy_module():
    program = (
        "import sys; from pysupp import formats as f\n"
        "f.write(f.read(), 'tagged', sys.stdout.buffer)\n"
        "assert not {'xml', 'pyexpat', 'numpy', 'charset_normalizer'} & set(sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", program],
        input=ACCENTED.encode(),
        env={"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
        capture_output=True,
        check=True,
    )
    assert ACCENTED.encode() in done.stdout


def test_every_kind_of_corpus_file_reads(data):
    sizes = {
        "ancora/dev-lexesp.words": 512,
        "conll2000/test.txt": 2012,
        "cess": 1490,
    }
    assert {name: sum(1 for _ in formats.read(data / name)) for name in sizes} == sizes
    trees = formats.read(sorted((data / "ptb").glob("wsj_000[124].mrg")))
    tagged = formats.read(sorted((data / "ptb" / "tagged").glob("wsj_000[124].pos")))
    assert [s.text for s in tagged] == [s.text for s in trees]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("opening", "piece", "limit"),
    [
        ("", "sol/NCMS000 ", "100,000 tokens"),
        ("Ya .\nNo .\n" * 200, "sol ", "100,000 tokens"),
        ("sol sol NCMS000\n", "sol ", "10,000 columns"),
        ("1\tsol\t_\tNOUN\t_\t_\t0\troot\t_\t_\n", "sol\t", "10,000 columns"),
        ('{"tokens": [', '["a","a","NC"],', "100,000 tokens"),
        ("id,texto\n1,Hace sol\n", "sol,", "too many columns"),
        ('<TEI><w a="', "sol ", "1 MiB"),
        ("", "**a** ", "1 MiB"),
    ],
    ids=lambda text: text[:12],
)
def test_a_refusal_comes_before_the_memory_is_spent(tmp_path, opening, piece, limit):
    size = 2**23
    (tmp_path / "input").write_text(opening + piece * (size // len(piece)))
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=limit):
            list(formats.read(tmp_path / "input"))
        assert tracemalloc.get_traced_memory()[1] < 10 * size
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("El señor cerró la tienda.", "mac-roman"),
        ("Vive en un país frío.", "mac-roman"),
        ("¿Quieres pan?", "mac-roman"),
        ("Ya está.", "mac-roman"),
        ("She said “no”, and didn’t go.", "mac-roman"),
        ("Pidió un café.", "cp850"),
    ],
)
def test_a_few_accents_give_another_code_page_away(read, text, encoding):
    with pytest.raises(InputError, match="the encoding is none of"):
        read(text.encode(encoding))


@pytest.mark.parametrize(
    "text",
    ["It’s a male–only club— or it was.", "—No —dijo el cura—, es ‘tarde’.", "Sa sœur l’a vue."],
)
def test_the_signs_of_windows_are_no_other_code_page(read, text):
    assert read(text.encode("cp1252"), "words")[0].text == text


@pytest.mark.parametrize("times", [1, 2])
@pytest.mark.parametrize("mistaken", ["latin-1", "cp1252"])
def test_utf_8_that_was_encoded_again_is_mended(read, mistaken, times):
    text = garbled = "¿ Él soñó … aquí ?"
    for _ in range(times):
        garbled = garbled.encode().decode(mistaken)
    with pytest.warns(SuppWarning, match="input:2: warning: mended"):
        found = read(f"IRMÃ” Ângelo\n{garbled}\n", "words")
    assert [s.text for s in found] == ["IRMÃ” Ângelo", text]


@pytest.mark.parametrize(("waiting", "is_idle"), [(0, True), (12, False)])
def test_on_windows_a_pipe_is_asked_without_select(monkeypatch, waiting, is_idle):
    stand_ins = {
        "_winapi": SimpleNamespace(PeekNamedPipe=lambda handle: (waiting, 0)),
        "msvcrt": SimpleNamespace(get_osfhandle=lambda descriptor: 4),
    }
    pipe = SimpleNamespace(isatty=lambda: False, fileno=lambda: 0)
    with monkeypatch.context() as patch:
        for name, module in stand_ins.items():
            patch.setitem(sys.modules, name, module)
        patch.setattr(inputs, "sys", SimpleNamespace(platform="win32", stdin=pipe))
        assert inputs.standard_input_is_idle() == is_idle
