import io
from pathlib import Path
from xml.etree import ElementTree

from helpers import written
from hypothesis import given
from hypothesis import strategies as st

import pysupp
from pysupp import formats

IMAGES = Path(__file__).parents[2] / "docs" / "images"

MISPLACED = """() => {
  const page = document.documentElement.getBoundingClientRect();
  const texts = [...document.querySelectorAll("text")];
  const boxes = texts.map(text => text.getBoundingClientRect());
  const meet = (a, b) => Math.min(a.right, b.right) > Math.max(a.left, b.left)
                      && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  const isOutside = box => box.left < 0 || box.right > page.right || box.bottom > page.bottom;
  const isBad = (box, i) => isOutside(box) || boxes.slice(0, i).some(other => meet(other, box));
  return texts.filter((_, i) => isBad(boxes[i], i)).map(text => text.textContent);
}"""


def texts(image):
    return [text.text for text in ElementTree.fromstring(image).iterfind(".//{*}text")]


def test_several_sentences_are_one_image_with_their_links(story):
    image = written(story, "svg")
    whole = ElementTree.fromstring(image)
    upper, lower = whole.findall("{*}svg")
    assert (upper.get("y"), lower.get("y")) == ("0", upper.get("height"))
    assert int(whole.get("height")) == int(lower.get("y")) + int(lower.get("height"))
    assert whole.get("width") == upper.get("width")
    assert {"puerta", "fem sg 3", "pronoun: La → la puerta (sentence 1)"} <= set(texts(image))


def test_sentences_that_were_written_together_make_the_same_image(story):
    stream = io.BytesIO()
    formats.write_parts([b"".join(map(formats.writer("svg").write, story)), b""], "svg", stream)
    assert stream.getvalue().decode() == written(story, "svg")


def test_no_sentences_are_an_empty_image():
    assert texts(written([], "svg")) == []


@given(st.text(st.sampled_from("<>&\"'\0\x0b\x85\n\r\uffff\ud800") | st.characters(), min_size=1))
def test_any_text_stays_text(all_saying, text):
    found = texts(written([all_saying(text)] * 2, "svg"))
    assert len(found) == len(texts(written([all_saying("a")] * 2, "svg")))
    assert text in found or not text.isprintable()


def test_labels_keep_apart_and_inside_the_image(show, story, long_sentence):
    page = show([*story, long_sentence], "svg")
    assert page.locator("text").count() > 200
    assert page.evaluate(MISPLACED) == []


def test_a_wide_sentence_goes_on_in_further_rows():
    image = written(pysupp.load().parse("Eva/NP00000 canta/VMIP3S0 " * 30), "svg")
    assert int(ElementTree.fromstring(image).get("width")) < 1100
    assert "… sentence" in texts(image)
    assert texts(image).count("canta") == 30


def test_sentences_phrases_and_words_draw_themselves(story):
    phrase = story[0].tree.find("simpleNP", gender="feminine")
    assert texts(story[0]._repr_svg_()) == texts(written(story[:1], "svg"))
    assert texts(phrase._repr_svg_()) == [
        "simpleNP",
        "fem sg 3",
        "determiner",
        "la",
        "noun",
        "puerta",
    ]
    assert texts(phrase.slots[-1]._repr_svg_()) == ["noun", "puerta"]


def test_the_manual_shows_what_is_drawn_today(supp):
    drawn = supp("parse", "--to", "svg", stdin="El perro del vecino ha comido.").stdout
    remedy = "redraw it with the command in docs/pictures.md"
    assert (IMAGES / "tree.svg").read_text("utf-8") == drawn, remedy
