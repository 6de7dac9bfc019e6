"""The same sentences give the same phrases in every format that has tags."""

import json
from xml.sax.saxutils import escape, quoteattr

import pytest
from helpers import written
from hypothesis import given, settings
from hypothesis import strategies as st

import pysupp

# Each word's form, lemma, PAROLE tag, and its features in CoNLL-X and in CoNLL-2009.
LEXICON = """\
la el DA0FS0 gen=f|num=s postype=article|gen=f|num=s
unos uno DI0MP0 gen=m|num=p postype=indefinite|gen=m|num=p
torre torre NCFS000 gen=f|num=s postype=common|gen=f|num=s
barcos barco NCMP000 gen=m|num=p postype=common|gen=m|num=p
San_Juan San_Juan NP00000 _ postype=proper|gen=c|num=c
alta alto AQ0FS0 gen=f|num=s postype=qualificative|gen=f|num=s
verdes verde AQ0CP0 gen=c|num=p postype=qualificative|gen=c|num=p
ha haber VAIP3S0 num=s|per=3|mod=i|tmp=p postype=auxiliary|num=s|person=3|mood=indicative
pueden poder VMIP3P0 num=p|per=3|mod=i|tmp=p postype=main|num=p|person=3|mood=indicative
caer caer VMN0000 mod=n postype=main|gen=c|num=c|mood=infinitive
visto ver VMP00SM gen=m|num=s|mod=p postype=main|gen=m|num=s|mood=pastparticiple
que que PR0CN000 gen=c|num=n postype=relative|gen=c|num=c
se se P0300000 per=3 gen=c|num=c|person=3
de de SPS00 _ postype=preposition
y y CC _ postype=coordinating
, , Fc _ punct=comma
" " Fe _ punct=quotation
& & Fz _ punct=mathsign
# # Fz _ punct=mathsign"""
WORDS = [line.split() for line in LEXICON.splitlines()]
STOP = [".", ".", "Fp", "_", "punct=period"]


def laid_out(row, between="\n", after="\n\n", before="", opening="", closing=""):
    """A format in which ``row`` writes a word, given its sentence's number and its own."""

    def write(sentences):
        texts = (
            between.join(row(s, n, *word) for n, word in enumerate(words, 1))
            for s, words in enumerate(sentences, 1)
        )
        return opening + "".join(before + text + after for text in texts) + closing

    return write


def as_json(word, sentence):
    return lambda sentences: json.dumps(
        [sentence([word(*w) for w in s]) for s in sentences], indent=1
    )


def tabbed(*values):
    return "\t".join(map(str, values))


def cells(*values):
    return ",".join('"' + str(value).replace('"', '""') + '"' for value in values)


def xml(name, text="", **attributes):
    listed = "".join(f" {key}={quoteattr(value)}" for key, value in attributes.items())
    return f"<{name}{listed}>{text}</{name}>"


FORMATS = {
    "senses": laid_out(lambda s, n, f, le, t, *_: f"{f} {le} {t} 0.9 01234567-n:0.1/07654321-n:0"),
    "word/TAG": laid_out(lambda s, n, f, le, t, *_: f"{f}/{t}", " ", "\n"),
    "word_TAG": laid_out(lambda s, n, f, le, t, *_: f"{f}_{t}", " ", "\n"),
    "word/lemma/TAG": laid_out(lambda s, n, f, le, t, *_: f"{f}/{le}/{t}", " ", "\n"),
    "word|TAG": laid_out(lambda s, n, f, le, t, *_: f"{f}|{t}", " ", "\n"),
    "IOB": laid_out(lambda s, n, f, le, t, *_: f"{f} {le} {t} O"),
    "CoNLL-U": laid_out(lambda s, n, f, le, t, *_: f"{n}\t{f}\t{le}\t_\t{t}\t_\t0\tdep\t_\t_"),
    "CoNLL-X": laid_out(
        lambda s, n, f, le, t, x, _: tabbed(n, f, le, t[0].lower(), t[:2].lower(), x, *"0A__")
    ),
    "CoNLL-2009": laid_out(
        lambda s, n, f, le, t, _, x: tabbed(n, f, le, "_", t[0].lower(), "_", x, *"_0_a___")
    ),
    "CoreNLP": laid_out(lambda s, n, f, le, t, *_: f"{n}\t{f}\t{le}\t{t}\tO\t_\t_"),
    "FreeLing's CoNLL": laid_out(lambda s, n, f, le, t, *_: f"{n} {f}  {le} {t} X pos=x{' -' * 7}"),
    "numbered": laid_out(lambda s, n, f, le, t, *_: f"{n}\t{f}\t{t}\t{le}"),
    "vertical": laid_out(
        lambda s, n, f, le, t, *_: escape(f"{f}\t{t}\t{le}"), after="\n</s>\n", before="<s>\n"
    ),
    "CSV": laid_out(
        lambda s, n, f, le, t, *_: cells(s, t, f, le),
        after="\n", opening="sentence,tag,word,lemma\n"
    ),
    "TEI": laid_out(
        lambda s, n, f, le, t, *_: xml("w", escape(f), lemma=le, pos=t),
        " ", "</s>", "<s>", "<TEI><text><p>", "</p></text></TEI>",
    ),
    "FreeLing's XML": laid_out(
        lambda s, n, f, le, t, *_: xml("token", form=f, lemma=le, tag=t, pos="noun"),
        after="\n</sentence>\n", before="<sentence>\n",
    ),
    "CoreNLP's XML": laid_out(
        lambda s, n, f, le, t, *_: xml(
            "token", xml("word", escape(f)) + xml("lemma", escape(le)) + xml("POS", t)
        ),
        "\n", "</tokens><parse>(ROOT x)</parse></sentence>", "<sentence><tokens>",
        "<root>", "</root>",
    ),
    "FreeLing's JSON": as_json(
        lambda f, le, t, *_: {"form": f, "lemma": le, "tag": t, "pos": "noun"},
        lambda words: {"sentences": [{"id": "1", "tokens": words}]},
    ),
    "Stanza's JSON": as_json(lambda f, le, t, *_: {"text": f, "lemma": le, "xpos": t}, list),
    "NLTK's pairs": as_json(lambda f, le, t, *_: (f, t), list),
    "trees": laid_out(lambda s, n, f, le, t, *_: f"({t} {f} {le})", " ", ")\n", "7. (S "),
}  # fmt: skip
LEXESP = laid_out(lambda s, n, f, le, t, *_: f"{f} {le} {t}")


@pytest.fixture(scope="module")
def parser():
    return pysupp.load("es")


@pytest.mark.filterwarnings("error::pysupp.SuppWarning")
@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=20)
@given(st.lists(st.lists(st.sampled_from(WORDS), max_size=8), min_size=1, max_size=3))
def test_the_phrases_are_those_of_lexesp_columns(parser, format, endings):
    sentences = [[*WORDS[0:3:2], *words, STOP] for words in endings]
    expected, found = (parser.parse(write(sentences)) for write in (LEXESP, FORMATS[format]))
    assert written(found, "brackets") == written(expected, "brackets")
