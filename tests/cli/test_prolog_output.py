"""What we write as Prolog, read by plain ``swipl``."""

import subprocess


def swipl(goal, *files):
    command = [
        "swipl",
        "--on-warning=status",
        "--on-error=status",
        "-g",
        goal,
        "-t",
        "halt",
        *files,
    ]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_a_compiled_grammar_parses_on_its_own(supp, tmp_path):
    supp("compile", "es", "--output", tmp_path / "es.pl")
    words = "[word(las, [determiner-[gender=feminine, number=plural]]), word(crisis, [noun])]"
    goal = f"sug_parse({words}, ss(_, _, [ss(np, Features, _)])), print(Features)"
    assert swipl(goal, tmp_path / "es.pl") == "[gender=feminine,number=plural]"
    assert "% es.sug:" in (tmp_path / "es.pl").read_text("utf-8")


def test_slot_structures_read_back_with_their_text_intact(supp, tmp_path):
    forms = ["d'Artagnan", "\\", "%", "[]", "X", "a).", "ñ", "dynamic"]
    text = "".join(f"{form} {form} NC\n" for form in forms)
    supp("parse", "--to", "prolog", "-o", tmp_path / "out.pl", stdin=text)
    goal = (
        "forall((sentence(_, _, Tree, _), sub_term(Word, Tree), Word = word(_, _, _, Details),"
        " memberchk(form=Form, Details)), (atom_codes(Form, Codes), print(Codes), nl))"
    )
    expected = [str(list(map(ord, form))).replace(" ", "") for form in forms]
    assert swipl(goal, tmp_path / "out.pl").split() == expected
