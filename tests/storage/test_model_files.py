import zipfile

import numpy as np
import pytest

from pysupp.core.errors import InputError
from pysupp.storage.model_files import kind_of, read_model, write_model

MEMBERS = {"words": {"niño": [1, 2]}, "weights": np.arange(6, dtype=np.int16).reshape(2, 3)}


@pytest.fixture
def path(tmp_path):
    write_model(tmp_path / "toy.model", "toy", 2, MEMBERS)
    return tmp_path / "toy.model"


def test_members_come_back_as_they_went_in(path):
    model = read_model(path, {"toy": 3})
    assert (model.kind, model.version) == ("toy", 2)
    assert model.data("words", dict[str, tuple[int, int]]) == {"niño": (1, 2)}
    np.testing.assert_array_equal(model.array("weights"), MEMBERS["weights"], strict=True)


def test_equal_members_give_equal_bytes(path, tmp_path):
    members = {**MEMBERS, "weights": np.asfortranarray(MEMBERS["weights"])}
    write_model(tmp_path / "again", "toy", 2, members)
    assert (tmp_path / "again").read_bytes() == path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}


def test_kind_of_tells_models_from_all_else(path, tmp_path):
    (tmp_path / "text").write_text("Hola.")
    np.savez(tmp_path / "other.npz", [1])
    assert kind_of(path) == "toy"
    assert {kind_of(tmp_path / name) for name in ("text", "other.npz", "absent", ".")} == {None}


@pytest.mark.parametrize(
    ("versions", "cause"), [({"tagger": 2}, "of the kind 'toy'"), ({"toy": 1}, "Upgrade pysupp")]
)
def test_another_kind_or_a_newer_format_is_refused(path, versions, cause):
    with pytest.raises(InputError, match=cause):
        read_model(path, versions)


def test_any_changed_or_lost_byte_is_noticed(path):
    whole = path.read_bytes()
    for at in range(len(whole)):
        for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
            path.write_bytes(damaged)
            with pytest.raises(InputError, match=r"damaged|not a pysupp model"):
                read_model(path, {"toy": 2})


def test_a_missing_file_or_member_is_an_input_error(path):
    with pytest.raises(InputError, match="cannot read the model"):
        read_model(path.with_name("absent"), {"toy": 2})
    with pytest.raises(InputError, match=r"lacks bias\.npy"):
        read_model(path, {"toy": 2}).array("bias")
    with pytest.raises(InputError, match="damaged"):
        read_model(path, {"toy": 2}).data("words", list[str])


def test_an_array_that_needs_a_pickle_is_not_written(tmp_path):
    with pytest.raises(ValueError, match="pickle"):
        write_model(tmp_path / "bad", "toy", 1, {"objects": np.array([{}])})
    assert not (tmp_path / "bad").exists()
