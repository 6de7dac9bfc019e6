import contextlib
import warnings

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import pysupp
from pysupp.storage.resources import shipped
from pysupp.workbench import check


@pytest.fixture
def errors(grammar):
    def of(text):
        with pytest.raises(pysupp.GrammarError) as caught:
            grammar(text)
        return str(caught.value)

    return of


@pytest.mark.parametrize(
    ("text", "place", "cause", "remedy"),
    [
        ("s ++> noun verb.", "1:12", "missing before 'verb'", "Add a comma"),
        ("s ++> <<noun, verb.", "1:7", "'<<' is never closed", "Add '>>'"),
        ("s ++> <# noun, verb >>.", "1:7", "'<#' is never closed", "Add '#>'"),
        ("s ++> noun).", "1:11", "closes nothing", "Remove it"),
        ("s ++> noun, .", "1:12", "expected a constituent", "remove the comma"),
        ("s -> noun.", "1:3", "did not expect '->'", "s ++> noun"),
        ("s ++> <# noun ; verb #>.", "1:15", "did not expect ';'", "<# noun, verb #>"),
        ("s ++> call(p, a). p ++> noun.", "1:7", "takes 0 arguments, not 1", "Write p"),
        ("s ++> {phrase(p, [])}. p --> noun*.", "1:7", "cannot run 'p'", "rule's body"),
        (":- op(5000, xfx, a). s ++> noun.", "1:1", "declares no operator", "op(500"),
        (":- table p/1. s ++> noun.", "1:1", "only a rule can be tabled", "Remove it"),
        ("s ++> noun[form=e-mail].", "1:12", "this is a term", "in quotes"),
        ("s(a b) ++> noun.", "1:5", "missing before 'b'", "Add a comma"),
        ("s ++> subj:noun.", "1:11", "did not expect ':'", "Subj:noun"),
        ("s ++> noun[Case=Nom].", "1:12", "'Case'", "noun['Case'=nom]"),
        ("s ++> [Case=Nom].", "1:12", "'='", "word['Case'=nom]"),
        ("s ++> [lemma=ir].", "1:13", "'='", "word[lemma=ir]"),
        ("s ++> noun[gender!=neuter].", "1:18", "'!='", "gender\\=neuter"),
        ("s ++> noun[gender:neuter].", "1:18", "':'", "gender=neuter"),
        ("s ++> noun{3,2}.", "1:11", "allows no round", "{1,3}"),
        ("s ++> noun[form=/(/].", "1:17", "no regular expression", "Python's re"),
        ("s ++> noun[gender=/f.*/].", "1:12", "only form, lemma", "gender=this|that"),
        ("s ++> noun[form==Sol].", "1:12", "cannot bind", "'Sol'"),
        (":- list(towns, [a]). s ++> [@town].", "1:29", "no list 'town'", "'towns'"),
        (":- list(towns, 'lost.txt'). s ++> noun.", "1:16", "cannot read the list", ".txt"),
        ("s ++> noun[plural].", "1:18", "did not expect ']'", "name=value"),
        ("s ++> noun[lemma=a,b].", "1:21", "did not expect ']'", "this|that"),
        ("s ++> noun?.", "1:11", "did not expect '?'", "<< x >>"),
        ("s ++> <<verb>, noun.", "1:13", "did not expect '>'", "<< x >>"),
        ("isWord(Lugo, n).", "1:8", "did not expect 'Lugo'", "in quotes"),
        (":- chunk(NP, s).", "1:10", "did not expect 'NP'", "in quotes"),
        ("s ++> [,].", "1:8", "did not expect ','", "in quotes"),
        ("s ++> ['de].", "1:8", "quote is never closed", "Close it"),
        ("S ++> noun.", "1:1", "capital", "small letter"),
        ("s ++> Noun, verb.", "1:7", "capital", "small letter"),
        ("% one\n\ns ++> nuon.", "3:7", "'nuon' is not defined", "Did you mean 'noun'?"),
        ("s ++> p. p(_) ++> noun.", "1:7", "takes 1 argument, not 0", "Write p(_)"),
        ("s ++> noun(x).", "1:7", "takes 0 arguments, not 1", "noun[number=plural]"),
        ("s ++> noun[gendre=x].", "1:12", "no feature 'gendre'", "Did you mean 'gender'?"),
        ("s ++> s, noun.", "1:7", "no way out", "Add a rule for 's'"),
        ("s ++> <<noun>>, p.\np ++> s.", "2:7", "every 's' needs another", "Add a rule"),
        ("s ++> \\+ s, noun.", "1:10", "depends on itself", "another constituent"),
        ("coordinated(np, np).", "1:17", "no way out", "Add a rule for 'np'"),
        ("coordinated(s, p, []). p ++> <<noun>>.", "1:13", "all match nothing", "read a word"),
        ("s ++> p*.\np ++> <<noun>>.", "1:8", "can match nothing", "at least one word"),
        ("s ++> ^noun, ^verb.", "1:15", "has a head already", "Keep one"),
        ("s ++> ^noun*.", "1:8", "cannot be repeated", "noun*, ^noun"),
        ("s ++> L : p. p --> noun.", "1:11", "no slot structure", "++>"),
        ("s ++> x. basicWord(s). basicWord(x).", "1:20", "both", "Rename"),
        (":- strat(s). s ++> noun.", "1:4", "no declaration", "Did you mean 'start'?"),
        (":- start(z). s ++> noun.", "1:10", "'z' is not defined", "Write a rule"),
        (":- chunk(s). s ++> noun.", "1:4", "takes 2 arguments", "'NP', simpleNP"),
        (":- tagset(parol). s ++> noun.", "1:11", "no tagset 'parol'", "parole"),
        (":- include(lost). s ++> noun.", "1:12", "cannot include", ".sug"),
        (":- readings(two). s ++> noun.", "1:13", "cannot be 'two'", "all or best"),
        (":- format(2). s ++> noun.", "1:11", "format 2", "Upgrade"),
        ("coordinated(np).", "1:15", "did not expect ')'", "coordinated(phrase, conjunct)"),
        ("% nothing", "1:1", "no rules", "Write one"),
        ("s ++> " + "(" * 500 + "noun" + ")" * 500 + ".", "1:47", "nested", "rule of its own"),
        ("s ++> noun, {lost(1)}.", "1:13", "lost/1 is not defined", "Prolog clause"),
        ("s ++> noun.\natom(x).", "2:1", "built into Prolog", "another name"),
    ],
)
def test_an_error_has_a_place_a_caret_and_a_remedy(errors, text, place, cause, remedy):
    heading, line, caret, advice = errors(text).splitlines()[:4]
    assert f"test.sug:{place}: error: " in heading
    assert cause in heading
    assert line.strip() in text
    assert caret == " " * (3 + int(place.partition(":")[2])) + "^"
    assert remedy in advice


def test_errors_of_every_kind_come_in_one_run_and_none_is_blamed_twice(errors):
    message = errors("s ++> p, q, r, nuon.\np ++> noun noun.\nq ++> q.\nr ++> <<verb.\n")
    places = [line.split(":")[1] for line in message.splitlines() if ": error: " in line]
    assert places == ["1", "2", "3", "4"]


def test_a_missing_full_stop_is_only_a_warning(grammar):
    with pytest.warns(pysupp.SuppWarning, match=r"test.sug:1:8: warning: a full stop is missing"):
        parser = grammar("s ++> p\np ++> noun.")
    assert parser.parse("sol/NC").sentences[0].tree.find("p").text == "sol"


def test_check_warns_of_unused_rules_and_impossible_values(tmp_path):
    path = tmp_path / "g.sug"
    path.write_text("s ++> noun[gender=femenine].\nlost ++> noun.\nlost ++> verb.")
    value, unused = check(path)
    assert "Did you mean 'feminine'?" in value
    assert "g.sug:2:1: warning: 'lost' is never used" in unused


def test_check_warns_of_a_misspelt_meta_rule_and_of_a_word_that_is_a_variable(tmp_path):
    path = tmp_path / "g.sug"
    path.write_text("s ++> [El], [W], noun.\ncoordinate(np, s).")
    word, meta_rule = check(path)
    assert "El is a variable" in word
    assert "Did you mean 'coordinated'?" in meta_rule


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("s ++> noun[lemma=Lugo].", "Write lugo or 'Lugo'"),
        (":- agreement([gendr]). s ++> noun.", "Did you mean 'gender'"),
        ("s ++> word[tag='VM.*'].", "/VM.*/"),
        ("s ++> word[tag='VM*'].", "/VM.*/"),
        ("s ++> ['sin embargo'].", "[sin, embargo]"),
        ("s ++> [adverb], verb.", "<< adverb >>"),
        ("s ++> word[form=/[A-Z].*/].", "form==/[A-Z].*/"),
        ("s ++> verb['Verbform'=fin].", "'VerbForm'"),
        ("s ++> noun['Number'=plural].", "number=plural"),
    ],
)
def test_a_test_that_matches_everything_or_nothing_is_warned_of(grammar, text, remedy):
    with pytest.warns(pysupp.SuppWarning) as caught:
        grammar(text)
    assert [remedy in str(warning.message) for warning in caught] == [True]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("np ++> early, ^noun. early --> ~determiner.", 1),
        ("np ++> ~early, ^noun. early --> ~adjective*.", 2),
        ("np ++> ~noun.", 1),
        ("np ++> ~early, ^noun. early --> ~determiner, ~adjective*.", 0),
        ("np ++> ~determiner, ~noun, ['noun'], [W].", 0),
    ],
)
def test_check_warns_where_agreement_reaches_nothing(tmp_path, text, count):
    (tmp_path / "g.sug").write_text(text)
    assert ["this ~ cannot" in warning for warning in check(tmp_path / "g.sug")] == [True] * count


SOUND = shipped(".sug")["on_chunks"].read_text("utf-8") + (
    "x(N) ++> << L : ~'NP' >>, ^[de|'a b'], <## (var(L), [W]), (_, _) ##>, { N is 1 + 2, f(W) }.\n"
    ":- list(l, [a, 'b c']). w ++> w, [@l|/a+/]{1,2}. w ++> word[form=='A'].\n"
    "f(_) :- \\+ fail.\nfusion(z, [x(_), pp]).\nisWord(el, d(x)[gender=m]).\njuxtaposition(j, d).\n"
)
PIECES = [*"()[]{}<>#,.|'\"\\^~*+!&:_=%@/\n\0é ", "++>", "-->", ":-", "<<", "##>", "X", "np"]


@pytest.mark.slow
@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(
        st.tuples(st.integers(200, len(SOUND)), st.integers(0, 4), st.sampled_from(PIECES)),
        max_size=3,
    )
)
def test_a_damaged_grammar_gives_only_our_own_errors(grammar, damage):
    text = SOUND
    for position, length, piece in damage:
        text = text[:position] + piece + text[position + length :]
    with warnings.catch_warnings(), contextlib.suppress(*[pysupp.SuppError] * bool(damage)):
        warnings.simplefilter("ignore", pysupp.SuppWarning)
        parsed = grammar(text).parse("el de a", format="words")
        assert parsed.sentences[0].tree.text == "el de a"


def test_a_stray_byte_in_a_utf8_grammar_is_refused_at_its_line(tmp_path):
    path, rule = tmp_path / "g.sug", "s ++> [más].\n"
    path.write_bytes(rule.encode() + "% versión\n".encode("latin-1"))
    with pytest.raises(pysupp.InputError, match=r"g\.sug:2: the byte 0xF3 is not UTF-8"):
        pysupp.load(path)
    path.write_bytes(f"{rule}% «ÉL SÍ» versión".encode("latin-1"))
    assert pysupp.load(path).parse("más/RG").sentences[0].tree.category == "s"


def test_a_procedure_may_have_the_name_that_a_table_would_get(tmp_path):
    (path := tmp_path / "own.sug").write_text(
        "np ++> noun*, {np_repeat_1(X), X = yes}.\nnp_repeat_1(yes).\n"
    )
    [sentence] = pysupp.load(path).parse("pan/NCMS000 vino/NCMS000")
    assert (sentence.tree.category, len(sentence.tree.children)) == ("np", 2)


def test_an_empty_list_file_is_warned_of(tmp_path):
    (tmp_path / "words.txt").write_text("\n")
    (path := tmp_path / "own.sug").write_text(":- list(known, 'words.txt').\nnp ++> [@known].\n")
    [warning] = check(path)
    assert "this file is empty" in warning
