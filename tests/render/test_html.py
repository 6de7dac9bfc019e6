import io
from html.parser import HTMLParser

import pytest
from helpers import first, written
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

import pysupp
from pysupp.core.records import Link

MARKUP = "</span><script>document.title='\"&amp;'</script><!--"

OVERLAPS = """() => {
  const texts = [...document.querySelectorAll(".structure span, .phrase > b")];
  const boxes = texts.map(text => {
    const range = document.createRange();
    range.selectNodeContents(text);
    return range.getBoundingClientRect();
  });
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
                      && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
  return texts.filter((_, i) => boxes.slice(0, i).some(box => meet(box, boxes[i])))
              .map(text => text.textContent);
}"""


def word(page, form):
    return page.locator(".word > span").get_by_text(form, exact=True)


def card(page):
    assert page.locator("#card").is_visible()
    names, values = (page.locator(f"#card {tag}").all_text_contents() for tag in ("dt", "dd"))
    return page.text_content("#card b"), dict(zip(names, values, strict=True))


def markup(page):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, *dict(attributes)))
    parser.feed(page)
    return found


@given(st.text(st.sampled_from("<>&\"'/=a \0\x1b\n\ud800") | st.characters(), min_size=1))
def test_no_text_changes_the_markup(all_saying, text):
    page = written([all_saying(text)], "html")
    assert markup(page) == markup(written([all_saying("a")], "html"))
    assert not set(page) & set("\0\x1b\r\u202e")


def test_each_sentence_is_written_before_the_next_is_read(story):
    stream = io.BytesIO()

    def sentences():
        yield story[0]
        assert b">puerta<" in stream.getvalue()
        yield story[1]

    pysupp.write(sentences(), "html", stream)
    assert stream.getvalue().count(b"<section") == 2


def test_markup_and_control_characters_are_shown_as_text(show, all_saying):
    page = show([all_saying(MARKUP + "\0\u202e")])
    shown = MARKUP + r"\x00\u202e"
    assert page.text_content(".word > span") == shown
    page.focus(".word")
    assert card(page)[1]["lemma"] == shown
    assert (page.title(), page.locator("script").count()) == ("Slot structures", 1)


def test_pointing_shows_features(show, story):
    page = show(story)
    word(page, "abrió").hover()
    name, facts = card(page)
    assert (name, facts["tag"], facts["tense"]) == ("verb", "VMIS3S0", "past")
    page.locator(".phrase > b").get_by_text("simpleNP").nth(1).hover()
    name, facts = card(page)
    assert (name, facts["head"], facts["gender"]) == ("simpleNP", "puerta", "feminine")
    page.hover("h1")
    assert page.locator("#card").is_hidden()


def test_the_keyboard_reaches_phrases_words_and_other_sentences(show, story):
    page = show(story)
    page.focus("section button")
    seen = []
    for key in ("Tab", "Tab", "ArrowRight", "ArrowRight", "ArrowLeft", "ArrowDown"):
        page.keyboard.press(key)
        seen.append(card(page)[0])
    assert seen == ["np", "simpleNP", "noun", "verbGroup", "noun", "np"]
    assert card(page)[1]["head"] == "La"
    page.keyboard.press("Escape")
    assert page.locator("#card").is_hidden()


def test_kinds_of_phrase_differ_in_colour(show, story):
    script = "all => all.map(phrase => getComputedStyle(phrase).backgroundColor)"
    noun, simple, verb, other_noun, *_ = show(story).locator(".phrase").evaluate_all(script)
    assert len({noun, simple, verb}) == 3
    assert noun == other_noun


def test_a_link_leads_to_its_antecedent_in_its_own_document(show, story):
    other = first(pysupp.load(), "Ana/NP00000 vio/VMIS3S0 una/DI0FS0 mesa/NCFS000")
    page = show([other, *story, other])
    assert page.locator("li").all_text_contents() == [
        "pronoun La → la puerta (sentence 1)",
        "omitted subject cerró → Eva (sentence 1)",
    ]
    word(page, "cerró").hover()
    assert page.locator(".marked > span").all_text_contents() == ["Eva", "cerró"]
    assert page.locator("#arrows g path").count() == 1
    page.locator("li").first.focus()
    assert card(page) == ("pronoun", {"why": "it agrees"})
    page.keyboard.press("Enter")
    assert page.text_content(":focus > span") == "puerta"


@pytest.mark.parametrize("opening", ["Eva y Teo entraron.", "Eva entró. Teo saludó a Eva."])
def test_a_gap_points_to_every_part_of_its_antecedent(show, opening):
    page = show(pysupp.load(resolve=True).parse(f"{opening} Salieron juntos."))
    page.locator(".gap > span").last.hover()
    assert sorted(page.locator(".marked > span").all_text_contents()) == ["Eva", "Teo", "∅"]
    assert page.locator("#arrows g path").count() == 2
    assert "Teo" in card(page)[1]["omitted subject"]


def test_what_was_not_resolved_or_not_parsed_is_said(show, story):
    page = show([replace(story[1], links=(Link("zero", 1, None),), over_budget=True)])
    page.click("li")
    assert page.text_content("li") == "omitted subject cerró → no antecedent"
    assert "budget" in page.text_content(".note")


@pytest.mark.parametrize("width", [1200, 700, 390])
def test_a_long_sentence_is_readable_in_both_views(show, long_sentence, width):
    page = show([long_sentence])
    page.set_viewport_size({"width": width, "height": 800})
    assert page.locator(".word > span").all_text_contents() == long_sentence.text.split()
    assert page.evaluate(OVERLAPS) == []
    assert page.locator(".structure").evaluate("it => it.scrollWidth <= it.clientWidth")
    first_lines = "all => all.map(phrase => phrase.getClientRects()[0].width)"
    assert min(page.locator(".phrase").evaluate_all(first_lines)) > 15
    assert page.locator(".word > b").first.is_hidden()
    page.click("section button")
    assert page.locator(".word > b").first.is_visible()
    assert page.evaluate(OVERLAPS) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    rightmost = "all => Math.max(...all.map(word => word.getBoundingClientRect().right))"
    assert page.locator(".word > span").evaluate_all(rightmost) <= width


def test_a_long_file_works_to_its_end(show, story, long_sentence):
    middle = [replace(long_sentence, number=number) for number in range(1, 499)]
    page = show([story[0], *middle, replace(story[1], number=499)])
    page.evaluate("document.querySelector('li').focus()")
    page.keyboard.press("Enter")
    assert page.evaluate("document.activeElement.lastChild.textContent") == "puerta"
    page.evaluate("document.getElementById('trees').click()")
    assert page.evaluate("document.querySelectorAll('section.tree').length") == 500


def test_a_very_deep_tree_keeps_all_its_words(show):
    sentence = first(pysupp.load(), " de/SPS00 ".join(["la/DA0FS0 casa/NCFS000"] * 400))
    page = show([sentence])
    assert page.locator("section .word > span").all_text_contents() == sentence.text.split()
    assert "levels deep" in page.text_content("section > .note")


def test_a_notebook_gets_a_working_page_of_the_first_sentences(show, story):
    page = show(pysupp.Document(tuple(story * 30))._repr_html_())
    assert page.text_content("p") == "The first 50 of 60 sentences."
    frame = page.frame_locator("iframe")
    word(frame, "abrió").first.hover()
    assert frame.locator("#card b").text_content() == "verb"
    assert frame.locator("section").count() == 50
