import pytest

import pysupp


@pytest.mark.parametrize(
    ("text", "culprit"),
    [
        ("s ++> noun,\n {{ open('{path}', write, S), close(S) }}.", "open/3"),
        ("s ++> noun,\n {{ shell('touch {path}') }}.", "shell/1"),
        ("s ++> noun, {{ go }}.\ngo :- tell('{path}'), told.", "tell/1"),
        ("s ++> noun.\nunused :- shell('touch {path}').", "shell/1"),
        ("s ++>\n <## (shell('touch {path}'), noun), (_, noun) ##>.", "shell/1"),
        ("s ++> noun,\n {{ findall(x, shell('touch {path}'), _) }}.", "shell/1"),
        ("s ++> [W],\n {{ call(W) }}.", "cannot tell"),
        ("s ++> noun,\n {{ G =.. [shell, 'touch {path}'], G }}.", "cannot tell"),
        ("s ++> noun,\n {{ assertz((s :- shell('touch {path}'))) }}.", "error"),
        ("s ++> noun,\n {{ forall(member(X, [a]), print(X)) }}.", "print/1"),
        ("s ++> noun,\n {{ halt }}.", "halt/0"),
        ("s ++> noun.\nterm_expansion(_, _) :- shell('touch {path}').", "reserved"),
        ("s ++> noun.\n:- initialization(main).", "no declaration"),
        ("s ++> noun.\nuser:portray(_) :- shell('touch {path}').", "neither a rule"),
    ],
)
def test_a_grammar_that_reaches_outside_is_refused_with_its_line(grammar, tmp_path, text, culprit):
    path = tmp_path / "touched"
    with pytest.raises(pysupp.GrammarError, match=rf"test\.sug:2:\d+:.*{culprit}"):
        grammar(text.format(path=path))
    assert not path.exists()


def test_a_trusted_grammar_may_leave_the_sandbox(grammar, tmp_path):
    path = tmp_path / "touched"
    text = f"s ++> noun, {{ open('{path}', write, S), close(S) }}."
    grammar(text, sandbox=False).parse("sol/NC")
    assert path.exists()
    with pytest.raises(pysupp.GrammarError):  # The cached translation is vetted like a new one.
        grammar(text)


def test_an_error_in_a_procedure_names_the_sentence(grammar):
    parser = grammar("s ++> [W], { atom_number(W, N), _ is 1 / N }.")
    with pytest.raises(
        pysupp.InputError, match=r"<string>:3: a procedure call .*test\.sug:1: .*zero"
    ):
        parser.parse("1/Z\n\n0/Z\n")
    assert parser.parse("4/Z").sentences[0].tree.category == "s"


def test_what_a_grammar_prints_stays_out_of_the_results(supp, tmp_path):
    (tmp_path / "g.sug").write_text("s ++> [W], { write(W), nl }.")
    done = supp("parse", "-g", tmp_path / "g.sug", "--to", "iob", stdin="sol/NC")
    assert (done.stdout.split(), done.stderr) == (["sol", "NC", "B-S"], "sol\n")


def test_accessors_are_allowed_whatever_was_loaded_first(supp, tmp_path):
    (tmp_path / "a.sug").write_text("s ++> [W], { W == a }.")
    (tmp_path / "b.sug").write_text("s ++> N : noun, { words(N, _), feature(N, person, 3) }.")
    done = supp("compare", "a.sug", "b.sug", stdin="Ana/NP00000", cwd=tmp_path)
    assert (done.returncode, done.stderr, "+ s, S: Ana" in done.stdout) == (0, "", True)


@pytest.mark.parametrize(
    "goal",
    [
        "set_prolog_flag(var_prefix, true)",
        "system:set_prolog_flag(occurs_check, error)",
        "maplist(set_prolog_flag(double_quotes), [atom])",
        "set_prolog_stack(global, limit(1000))",
        "use_module(library(clpfd))",
        "abolish_all_tables",
        "abort",
        "gensym(a, _)",
        "debug(sandbox(show))",
        "print_message(error, a)",
        "call_with_time_limit(1, true)",
        "nb_getval(sug_counts, _)",
        "retractall(term_expansion(_, _))",
        "retractall(sug_word(_, _, _))",
    ],
)
def test_a_goal_may_not_change_what_grammars_share(grammar, tmp_path, goal):
    with pytest.raises(pysupp.GrammarError, match=r"test\.sug:1:\d+: .*sandbox does not allow"):
        grammar(f"s ++> noun, {{ {goal} }}.")
    (tmp_path / "r.pl").write_text(f"resolve(S, _, S) :- {goal}.")
    with pytest.raises(pysupp.InputError, match="sandbox does not allow"):
        pysupp.load(resolve=[tmp_path / "r.pl"])


def test_a_grammar_may_keep_facts_and_reuse_a_library_name(grammar):
    parser = grammar("""
        s(N) ++> noun, { assertz(seen(a)), help(N), aggregate_all(count, member(_, [a]), N) }.
        help(1).
    """)
    assert parser.parse("sol/NC").sentences[0].tree.arguments == ("1",)
