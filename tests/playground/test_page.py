import re
import shutil

import pytest

expect = pytest.importorskip("playwright.sync_api", reason="needs Playwright").expect
expect.set_options(timeout=60_000)

TEXT = "Ayer pintó la coche y una valla blanca."


@pytest.fixture
def context(browser):
    """A browser's profile, whose tabs share their storage."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield context


@pytest.fixture
def page(context, served):
    page, faults, requests = context.new_page(), [], []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(served.address)
    expect(page.locator("#pictures")).to_contain_text("roja")
    page.fill("#text", TEXT)
    expect(page.locator("#pictures")).to_contain_text("valla")
    yield page
    page.close()
    assert faults == []
    assert all(url.startswith(served.address.partition("#")[0]) for url in requests)


def type_at_end(page, text):
    page.focus("#grammar")
    page.keyboard.press("Control+End")
    page.keyboard.type(text)


def word(page, position):
    return page.locator(f"g[data-word][data-start='{position}'] text").last


def test_the_picture_the_errors_and_the_examples_follow_the_typing(page):
    expect(page.locator("#tally")).to_have_text("1 of 2 examples pass")
    expect(page.locator("#lines .failed")).to_contain_text("coche")
    type_at_end(page, "np ++> determiner, nuon.")
    expect(page.locator("#problems")).to_contain_text("line 6: 'nuon' is not defined")
    expect(page.locator("#lines .error .nf")).to_have_text("np")
    for _ in "uon.":
        page.keyboard.press("Backspace")
    page.keyboard.type("oun.")
    expect(page.locator("#tally")).to_have_text("2 of 2 examples pass")
    expect(page.locator("g[data-category=np]")).to_have_count(2)
    assert "\n".join(page.locator("#lines > div").all_text_contents()) == page.input_value(
        "#grammar"
    )


def test_a_phrase_leads_to_its_rule(page):
    page.locator("g[data-category=np] text").first.click()
    expect(page.locator("#lines .chosen")).to_contain_text("np ++> ~determiner")


def test_selected_words_say_why_they_are_no_phrase(page):
    word(page, 2).drag_to(word(page, 3))
    expect(page.locator("#reason")).to_contain_text("la is feminine, coche is masculine")
    page.focus("#text")
    page.keyboard.press("End")
    page.keyboard.press("ArrowLeft")
    page.keyboard.down("Shift")
    for _ in "una valla blanca":
        page.keyboard.press("ArrowLeft")
    page.keyboard.up("Shift")
    expect(page.locator("#reason")).to_contain_text('"una valla blanca" is a np, by mine.sug:5')


def test_the_box_for_patterns(page):
    page.fill("#pattern", "np with A:adjetive")
    expect(page.locator("#matches")).to_contain_text("Did you mean 'adjective'?")
    page.fill("#pattern", "np with A:adjective")
    expect(page.locator("#matches b[title=A]")).to_contain_text("blanca")


def test_text_stays_text(page):
    page.fill("#text", "Dijo <img src=x> y <b>no</b> más.")
    page.fill("#pattern", "word+")
    type_at_end(page, "% <img src=x>")
    expect(page.locator("#matches")).to_contain_text("Dijo")
    expect(page.locator("img")).to_have_count(0)


def ends_with(page, text):
    expect(page.locator("#grammar")).to_have_value(re.compile(f"{text}$"))


def test_either_side_of_a_conflict_can_be_taken_and_neither_is_lost(page, served):
    type_at_end(page, "% mine")
    page.keyboard.press("Control+s")
    expect(page.locator("#state")).to_have_text("saved")
    assert served.file.read_text("utf-8").endswith("% mine")
    page.keyboard.type(" again")
    served.file.write_text("theirs ++> noun.")
    page.keyboard.press("Control+s")
    expect(page.locator("#state")).to_contain_text("changed elsewhere")
    page.click("#keep")
    expect(page.locator("#state")).to_have_text("saved")
    assert served.file.read_text("utf-8").endswith("% mine again")
    page.select_option("#drafts", index=1)
    ends_with(page, "theirs ..> noun.")
    page.click("#reload")
    ends_with(page, "% mine again")


def test_a_file_that_vanishes_is_written_anew(page, served):
    rules = served.file.read_text("utf-8")
    shutil.rmtree(served.file.parent)
    page.reload()
    expect(page.locator("#state")).to_contain_text("moved or deleted")
    page.click("#save")
    expect(page.locator("#state")).to_have_text("saved")
    assert served.file.read_text("utf-8") == rules


def test_a_reload_and_a_second_tab_lose_nothing(page, context, served):
    type_at_end(page, "% first")
    page.fill("#pattern", "[valla]")
    page.check("#resolve")
    page.reload()
    ends_with(page, "% first")
    assert [page.input_value("#text"), page.input_value("#pattern")] == [TEXT, "[valla]"]
    page.uncheck("#resolve")
    other = context.new_page()
    other.goto(served.address)
    ends_with(other, "% first")
    other.fill("#grammar", "second ++> noun.")
    page.reload()
    ends_with(page, "% first")
    other.close()
    page.select_option("#drafts", index=1)
    ends_with(page, "second ..> noun.")


def test_a_restart_loses_nothing(context, browser, serve):
    page = context.new_page()
    with serve() as served:
        page.goto(served.address)
        expect(page.locator("#state")).to_have_text("saved")
        page.fill("#text", "Suena.")
    type_at_end(page, "% while it was down")
    expect(page.locator("#state")).to_contain_text("has stopped")
    page.close()
    with serve() as served:
        page = context.new_page()
        page.goto(served.address)
        ends_with(page, "% while it was down")
        with browser.new_page() as elsewhere:  # It has no storage in common, as on another port.
            elsewhere.goto(served.address)
            ends_with(elsewhere, "% while it was down")
            assert elsewhere.input_value("#text") == "Suena."


def test_the_page_follows_every_file_that_the_grammar_reads(page, served):
    inner, words = (served.file.with_name(name) for name in ("inner.sug", "things.txt"))
    served.file.write_text(":- include('inner.sug').\nsentence ++> <# thing, [_] #>*.")
    expect(page.locator("#problems")).to_contain_text("inner.sug")
    inner.write_text(":- list(listed, 'things.txt').\nthing ++> [@listed].")
    expect(page.locator("#notices")).to_contain_text("things.txt")
    for listed, start in (("valla", "6"), ("coche", "3")):
        words.write_text(listed)
        expect(page.locator("g[data-category=thing]")).to_have_attribute("data-start", start)


def test_a_fact_marks_its_words_in_a_tree_that_fits_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 780})
    page.fill("#grammar", ":- include(es).")
    page.fill("#text", "Eva llegó. Pintó ayer la valla del jardín de la casa de su tía del norte.")
    page.check("#resolve")
    page.fill("#pattern", "[de]")
    page.locator(".fact", has_text="pintó").click()
    marked = "".join(page.locator(".words .selected").all_text_contents())
    assert marked.startswith("EvaPintó ayer la valla")
    expect(page.locator("#count")).to_have_text("2 matches")
    assert page.locator(".match .number").all_text_contents() == ["2", "2"]
    is_whole = "x => x.getBoundingClientRect().width == x.viewBox.baseVal.width"
    is_inside = "x => x.getBoundingClientRect().right <= innerWidth"
    for test in (is_whole, is_inside):
        assert page.locator(".tree svg").evaluate_all(f"all => all.every({test})")


def test_a_slow_grammar_shows_that_it_is_busy(page):
    page.route("**/api/pictures", lambda route: None)  # It is never answered.
    page.fill("#text", "Tarda.")
    expect(page.locator("#trees[aria-busy] #pictures")).to_have_css("opacity", "0.35")
