import os
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import written

import pysupp

distributed = pytest.importorskip("distributed", reason="needs the dask extra")

import dask  # noqa: E402

from pysupp.integrations.dask import FilesFailed, parse_files  # noqa: E402

LINE = "La/DA0FS0 casa/NCFS000 arde/VMIP3S0 ./Fp\n"


@pytest.fixture(scope="module")
def client():
    settings = {
        "distributed.scheduler.allowed-failures": 1,
        "distributed.deploy.lost-worker-timeout": "120s",  # A busy machine restarts one slowly.
    }
    with (
        dask.config.set(settings),
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def parser():
    return pysupp.load()


@pytest.fixture
def corpus(tmp_path):
    """Three files, of which two have the same name."""
    files = [tmp_path / "corpus" / name for name in ("a.txt", "b.txt", "more/a.txt")]
    for size, file in enumerate(files, 1):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(LINE * size)
    return files


def assert_complete(outputs, parser, format="jsonl"):
    for path, output in outputs.items():
        assert output.read_text("utf-8") == written(parser.stream(pysupp.read(path)), format)


@pytest.mark.slow
def test_each_file_gets_its_own_output_once(client, parser, corpus, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    report = parse_files(client, parser, ["corpus", "corpus/a.txt"], "corpus/out", to="iob")
    assert sorted(report.written) == corpus
    assert sorted(report.written.values()) == sorted((tmp_path / "corpus/out").iterdir())
    assert_complete(report.written, parser, "iob")

    corpus[1].write_text(LINE * 7)
    os.utime(corpus[1], ns=(0, report.written[corpus[1]].stat().st_mtime_ns + 1))
    inode = report.written[corpus[0]].stat().st_ino
    again = parse_files(client.scheduler.address, parser, "corpus", "corpus/out", to="iob")
    assert (list(again.written), sorted(again.skipped)) == ([corpus[1]], [corpus[0], corpus[2]])
    assert again.skipped[corpus[0]].stat().st_ino == inode
    assert_complete(again.written, parser, "iob")


@pytest.mark.parametrize("age", [0, 10**12])
@pytest.mark.slow
def test_a_replaced_input_is_parsed_again_though_it_is_no_newer(client, parser, corpus, age):
    file, out = corpus[0], corpus[0].parent.parent / "out"
    parse_files(client.cluster, parser, file, out)
    changed = file.stat().st_mtime_ns - age
    time.sleep(0.02)  # The clock of a file system ticks slowly.
    file.write_text(LINE * 4)
    os.utime(file, ns=(changed, changed))
    report = parse_files(client, parser, file, out)
    assert list(report.written) == [file]
    assert_complete(report.written, parser)


@pytest.mark.filterwarnings("error::pysupp.SuppWarning")
def test_a_cluster_with_no_workers_is_pointed_out(parser, corpus, tmp_path, monkeypatch):
    monkeypatch.setattr("pysupp.integrations.dask.SECONDS_BETWEEN_CHECKS", 0)
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=0, **local) as cluster,
        pytest.raises(pysupp.SuppWarning, match=r"no workers.*\n.*dask worker tcp://127"),
    ):
        parse_files(cluster, parser, corpus, tmp_path / "out")


def test_a_namesake_in_a_later_run_is_not_taken_for_finished(client, parser, corpus, tmp_path):
    parse_files(client, parser, corpus[0], tmp_path / "out")
    assert list(parse_files(client, parser, corpus[2], tmp_path / "out").written) == [corpus[2]]


def test_a_bad_file_is_named_and_the_others_are_finished(client, parser, corpus, tmp_path):
    corpus[1].write_text("La la DA0FS0\ncasa casa NCFS000\n\nVMIP3S0\n\narde arder VMIP3S0\n")
    with pytest.raises(FilesFailed, match=r"(?s)1 of 3 files failed.*b\.txt:4") as caught:
        parse_files(client, parser, corpus, tmp_path / "out")
    report = caught.value.report
    assert list(report.failed) == [corpus[1]]
    assert sorted((tmp_path / "out").iterdir()) == sorted(report.written.values())

    with pytest.warns(pysupp.SuppWarning, match=r"skipped 1 bad sentence, at .*b\.txt:4"):
        again = parse_files(client, parser, corpus, tmp_path / "out", skip_bad=True)
    assert list(again.written) == [corpus[1]]


def stalling(folder):
    """A parser that stops in the middle of a long file and says so, until it is told to go on."""

    class Stall:
        def resolve(self, sentences):
            for sentence in sentences:
                if sentence.number == 100 and not (folder / "go").exists():
                    (folder / f"{os.getpid()}.stalled").touch()
                    time.sleep(100)
                yield sentence

    return pysupp.load(resolve=[Stall()])


def stalled_worker(client, folder, run):
    while not (signs := list(folder.glob("*.stalled"))):
        assert not run.done(), run.result()
        time.sleep(0.02)
    signs[0].unlink()
    pid = int(signs[0].stem)
    assert pid in [nanny.pid for nanny in client.cluster.workers.values()]
    return pid


def test_a_worker_killed_midway_leaves_no_partial_output(client, parser, corpus, tmp_path):
    corpus[1].write_text(LINE * 200)
    out = tmp_path / "out"
    with ThreadPoolExecutor() as pool:
        run = pool.submit(parse_files, client, stalling(tmp_path), corpus, out)
        pid = stalled_worker(client, tmp_path, run)
        [draft] = out.glob(".b.txt*")
        assert draft.stat().st_size > 0
        assert list(out.glob("b.txt*")) == []
        (tmp_path / "go").touch()
        os.kill(pid, signal.SIGKILL)
        report = run.result()
    assert sorted(report.written) == corpus
    assert sorted(out.iterdir()) == sorted(report.written.values())
    assert_complete(report.written, parser)


@pytest.mark.slow
def test_a_file_on_which_workers_keep_dying_is_named(client, corpus, tmp_path):
    corpus[1].write_text(LINE * 200)
    with ThreadPoolExecutor() as pool:
        run = pool.submit(parse_files, client, stalling(tmp_path), corpus[1], tmp_path / "out")
        for _ in range(2):
            os.kill(stalled_worker(client, tmp_path, run), signal.SIGKILL)
        with pytest.raises(FilesFailed, match=r"b\.txt: every worker that took this file died"):
            run.result()
    assert list((tmp_path / "out").iterdir()) == []


@pytest.mark.parametrize(
    ("paths", "folder", "options", "message"),
    [
        (["corpus", "lost.txt"], "out", {}, "lost.txt: there is no such file"),
        ([], "out", {}, "standard input"),
        ("corpus", "memory://out", {}, "cannot go to a URL"),
        ("corpus", "corpus", {}, "both an input"),
        ("corpus", "corpus/a.txt", {}, "cannot make this folder"),
        ("corpus", "out", {"to": "docx"}, "no output format"),
        ("corpus", "out", {"format": "docx"}, "no input format"),
    ],
)
def test_mistakes_are_refused_before_any_work(
    client, parser, corpus, tmp_path, monkeypatch, paths, folder, options, message
):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(pysupp.SuppError, match=message):
        parse_files(client, parser, paths, folder, **options)
    assert not (tmp_path / "out").exists()


def test_an_address_where_nothing_listens_is_reported(parser, corpus, tmp_path):
    with socket.socket() as held, dask.config.set({"distributed.comm.timeouts.connect": "0.3s"}):
        held.bind(("127.0.0.1", 0))
        address = "tcp://{}:{}".format(*held.getsockname())
        with pytest.raises(pysupp.SuppError, match="cannot reach a cluster"):
            parse_files(address, parser, corpus, tmp_path / "out")


def test_the_command_parses_on_a_cluster(client, supp, tmp_path):
    (tmp_path / "in.txt").write_text("La/DA0FS0 casa/NCFS000")
    arguments = ("parse", "in.txt", "--cluster", client.scheduler.address, "-o", "out")
    runs = [supp(*arguments, "--to", "iob", cwd=tmp_path).stderr for _ in range(2)]
    assert runs == ["1 written, 0 already done\n", "0 written, 1 already done\n"]
    (output,) = (tmp_path / "out").iterdir()
    assert output.read_text().split()[2::3] == ["B-NP", "I-NP"]


def test_facts_can_be_written_in_place_of_parses(client, parser, corpus, supp, tmp_path):
    supp("facts", corpus[1], "--cluster", client.scheduler.address, "-o", tmp_path / "out")
    [output] = (tmp_path / "out").iterdir()
    assert output.read_text().count("la casa arde") == 2
    with pytest.raises(pysupp.SuppError, match="format for facts"):
        parse_files(client, parser, corpus[1], tmp_path / "out", to="iob", facts=True)
