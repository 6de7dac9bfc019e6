"""Every reader gives the same result however the file was saved, and only our errors if damaged."""

import gzip
import io
import unicodedata
import warnings
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pysupp import formats
from pysupp.core.errors import InputError, SuppWarning
from pysupp.formats.reading.common.source import Source

SAMPLES = {
    "tagged": "Él él PP3MS000\nsoñó soñar VMIS3S0\n. . Fp\n\nSí sí RG\n€ € Zm\n",
    "wordtag": "Él/PP soñó/VMI ./Fp\nSí/RG €/Zm\n",
    "iob": "Él PP B-NP\nsoñó VMI B-VP\n. Fp O\n\nSí RG O\n€ Zm B-NP\n",
    "conllu": "1 Él él PRON _ _ 2 nsubj _ _\n2 soñó soñar VERB _ _ 0 root _ _\n"
    "3 . . PUNCT _ _ 2 punct _ _\n\n1 Sí sí ADV _ _ 0 root _ _\n2 € € SYM _ _ 1 dep _ _\n",
    "treebank": "( (S (sn (pp Él él))\n (grup.verb (vmi soñó soñar)) (Fp . .)))\n\n"
    "( (S (rg Sí sí) (Zm € €)))\n",
    "ancora": '<article>\n<sentence><p wd="Él"/><v wd="soñó"/><f wd="."/></sentence>\n\n'
    '<sentence><r wd="Sí"/><z wd="€"/></sentence></article>\n',
    "jsonl": '{"tokens": [["Él", null, "PP"], ["soñó", null, "VM"], [".", null, "Fp"]]}\n'
    '{"tokens": [["Sí", null, "RG"], ["€", null, "Zm"]]}\n',
    "words": "Él soñó .\nSí €\n",
    "text": "Él soñó.\n\nSí €\n",
    "conll": "1 Él él PRON O 2 nsubj\n2 soñó soñar VERB O 0 ROOT\n3 . . PUNCT O 2 punct\n\n"
    "1 Sí sí ADV O 0 ROOT\n2 € € SYM O 1 dep\n",
    "conll2012": "#begin document (a); part 000\na 0 0 Él PP * - - - - (1)\n"
    "a 0 1 soñó VM * - - - - -\na 0 2 . Fp * - - - - -\n\n"
    "a 0 0 Sí RG * - - - - -\na 0 1 € Zm * - - - - -\n",
    "vertical": "<s>\nÉl PP él\nsoñó VMI soñar\n. Fp .\n</s>\n\n<s>\nSí RG sí\n€ Zm €\n</s>\n",
    "xml": '<text>\n<s><w pos="PP">Él</w> <w pos="VMI">soñó</w><pc>.</pc></s>\n\n'
    '<s><w pos="RG">Sí</w> <w pos="Zm">€</w></s></text>\n',
    "json": '[{"words": [["Él", "PP"], ["soñó", "VMI"],\n[".", "Fp"]]},\n\n'
    '{"words": [["Sí", "RG"], ["€", "Zm"]]}]\n',
    "csv": "word,tag\nÉl,PP\nsoñó,VMI\n.,Fp\n\nSí,RG\n€,Zm\n",
    "lines": "Él soñó.\nSí €\n",
    "html": "<p>Él <b>soñó</b>.</p>\n\n<p>Sí €</p>\n",
    "markdown": "Él **soñó**.\n\n- Sí €\n",
    "srt": "1\n00:00:01,000 --> 00:00:02,000\nÉl <i>soñó</i>.\n\n"
    "2\n00:00:03,000 --> 00:00:04,000\nSí €\n",
}
SAVINGS = {
    "clean": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CRLF twice": lambda text: text.replace("\n", "\r\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "runs of spaces": lambda text: text.replace(" ", "   ").replace("\n", " \n ").encode(),
    "blank lines": lambda text: ("\n\n" + text.replace("\n\n", "\n\n \n\n") + "\n\n").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip in parts": lambda text: b"".join(gzip.compress(x.encode()) for x in (text[:9], text[9:])),
    "gzip of UTF-16": lambda text: gzip.compress(text.encode("utf-16")),
}
FORMS = [["Él", "soñó", "."], ["Sí", "€"]]
TITLED = ["tagged", "wordtag", "iob", "conllu", "conll", "csv", "treebank"]
_WITH_OWN_DOCUMENTS = ("ancora", "conll2012", "jsonl", "xml", "csv", "html")
IN_DOCUMENTS = [f for f in formats.READERS if f not in _WITH_OWN_DOCUMENTS]
READ_AHEAD = ("text", "html", "markdown", "srt")


def sentences_of(source, format=None):
    return formats.Reader([source], format, skip_bad=False, language=None)


def forms(sentences):
    return [[token.form for token in sentence.tokens] for sentence in sentences]


def named(format):
    return format if format in ("words", "lines") else None


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("format", formats.READERS)
def test_the_way_of_saving_changes_nothing(read, format, saving):
    clean = [(s.tokens, s.spans, s.root) for s in read(SAMPLES[format], format)]
    found = read(SAVINGS[saving](SAMPLES[format]), named(format))
    assert forms(found) == FORMS
    assert [(s.tokens, s.spans, s.root) for s in found] == clean


@pytest.mark.parametrize("saving", SAVINGS)
def test_bytes_may_arrive_one_at_a_time(saving):
    content = SAVINGS[saving](SAMPLES["tagged"])
    source = Source("pipe", (bytes([byte]) for byte in content))
    assert forms(sentences_of(source)) == FORMS


@pytest.mark.parametrize("format", formats.READERS)
def test_decomposed_accents_keep_their_spelling(read, format):
    found = read(unicodedata.normalize("NFD", SAMPLES[format]), named(format))
    assert forms(found) == [[unicodedata.normalize("NFD", x) for x in words] for words in FORMS]


@pytest.mark.parametrize(
    "title", ["Corpus LEXESP\n", "Muestra de prueba\n\n", "Una muestra del año 2001\n"]
)
@pytest.mark.parametrize("format", TITLED)
def test_a_title_is_skipped_with_a_warning(read, format, title):
    with pytest.warns(SuppWarning, match="input:1: warning: skipped the title"):
        assert forms(read(title + SAMPLES[format])) == FORMS


@pytest.mark.parametrize("format", [None, *formats.READERS])
@pytest.mark.parametrize("content", ["", "\n \n", "\ufeff", gzip.compress(b"", mtime=0)])
def test_an_empty_file_has_no_sentences(read, format, content):
    assert read(content, format) == []


@pytest.mark.parametrize("format", IN_DOCUMENTS)
def test_newdoc_starts_a_document(read, format):
    text = SAMPLES[format]
    found = read(f"{text}\n# newdoc id = two\n{text}\n# newdoc\n{text}", named(format))
    assert [s.number for s in found] == [0, 1] * 3
    assert [s.document for s in found[::2]] == [found[0].file, "two", f"{found[0].file}#2"]


@pytest.mark.parametrize("format", [f for f in formats.READERS if f not in READ_AHEAD])
def test_a_sentence_does_not_wait_for_more_input(format):
    def pipe():
        yield SAMPLES[format].partition("\n\n")[0].encode() + b"\n\n"
        raise AssertionError("the reader waited")

    assert forms([next(sentences_of(Source("pipe", pipe()), named(format)))]) == FORMS[:1]


@pytest.mark.slow
@pytest.mark.parametrize("format", formats.READERS)
@given(data=st.data())
def test_a_damaged_file_gives_our_errors_only(format, data):
    content = bytearray(SAMPLES[format].encode())
    pieces = st.binary(max_size=3) | st.sampled_from([bytes([c]) for c in b'()/#"<>\t\n _{}[]1-'])
    for _ in range(data.draw(st.integers(1, 4))):
        start = data.draw(st.integers(0, len(content)))
        content[start : start + data.draw(st.integers(0, 12))] = data.draw(pieces)
    for name in (None, format):
        with suppress(InputError), warnings.catch_warnings(action="ignore", category=SuppWarning):
            sentences = list(sentences_of(Source("f", iter([bytes(content)])), name))
            assert all(s.tokens and all(token.form for token in s.tokens) for s in sentences)
            for writer in ("jsonl", "iob", "conllu", "csv", "tagged", "wordtag"):
                formats.write(sentences, writer, io.BytesIO())
