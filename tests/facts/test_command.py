import csv
import io
import subprocess

STORY = "Ana le regaló un libro a Luis. Él no lo leyó. Eva dijo que Ana mintió.\n"
HOSTILE = "=CMD()/NP00000 vio/VMIS3S0 a/SPS00 O'Hara).\\halt(3)./NP00000\n"


def asked(program, goal):
    """What plain SWI-Prolog prints for a goal, and what it warns of."""
    command = ["swipl", "-g", goal, "-t", "halt", program]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    return done.stdout + done.stderr


def test_csv_has_a_row_for_each_fact(supp):
    done = supp("facts", "--to", "csv", stdin=STORY)
    gift, reading, *_ = csv.DictReader(io.StringIO(done.stdout.lstrip("\ufeff")))
    assert (gift["recipient"], gift["recipient_lemma"]) == ("a Luis", "Luis")
    assert (reading["subject"], reading["negated"]) == ("Él [Luis]", "True")
    assert reading["subject_entity_id"] == gift["recipient_entity_id"]
    assert STORY[int(reading["start"]) : int(reading["end"])] == "leyó"


def test_prolog_has_one_constant_for_each_entity(supp, tmp_path):
    assert supp("facts", "--to", "prolog", "-o", tmp_path / "f.pl", stdin=STORY).returncode == 0
    goal = "recipient(A, X), subject(B, X), event(A, P), event(B, Q), negated(B), print(P-Q)"
    assert asked(tmp_path / "f.pl", goal) == "regalar-leer"
    assert asked(tmp_path / "f.pl", "forall(happened(_, V), writeln(V))") == "regalar\ndecir\n"


def test_two_documents_share_no_constant(supp, tmp_path):
    (tmp_path / "a.txt").write_text(STORY)
    supp("facts", tmp_path / "a.txt", tmp_path / "a.txt", "--to", "prolog", "-o", tmp_path / "f.pl")
    assert asked(tmp_path / "f.pl", "setof(X, entity(X, libro), L), length(L, N), print(N)") == "2"


def test_text_stays_text(supp, tmp_path):
    supp("facts", "--to", "prolog", "-o", tmp_path / "f.pl", stdin=HOSTILE)
    assert "O'Hara).\\halt(3)." in asked(tmp_path / "f.pl", "forall(words(_, W), writeln(W))")
    cells = [
        x
        for row in csv.reader(io.StringIO(supp("facts", "--to", "csv", stdin=HOSTILE).stdout))
        for x in row
    ]
    assert "'=CMD()" in cells
    assert not any(cell.startswith("=") for cell in cells)


def test_jobs_do_not_change_the_output(supp, tmp_path):
    for number in range(6):
        (tmp_path / f"{number}.txt").write_text(STORY * 150)
    one, two = (supp("facts", tmp_path, "--to", "csv", "--jobs", n).stdout for n in (1, 2))
    assert one == two
    assert len(one.splitlines()) == 1 + 6 * 150 * 4


def test_counts_are_refused_as_prolog(supp):
    done = supp("facts", "--count", "--to", "prolog", stdin="Eva salió.")
    assert (done.returncode, "Choose text" in done.stderr) == (1, True)
