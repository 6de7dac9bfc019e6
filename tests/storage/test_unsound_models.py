"""A model with a valid checksum is still refused if it is too large or its members disagree."""

import io
import json
import zipfile

import numpy as np
import pytest

from pysupp import formats, tagging
from pysupp.core.errors import InputError
from pysupp.learning import memory
from pysupp.storage import model_files
from pysupp.storage.model_files import read_model, write_model

CORPUS = "The DT B-NP\nowl NN I-NP\nsings VBZ B-VP\n\nA DT B-NP\nhen NN I-NP\n"
CHANGES = {
    "short": lambda array: array[..., :-1],
    "nested": lambda array: array[None],
    "fractional": lambda array: array.astype(float),
}


def members_of(path):
    with zipfile.ZipFile(path) as archive:
        manifest, *names = archive.namelist()
        load = {"npy": lambda data: np.load(io.BytesIO(data)), "json": json.loads}
        members = {x.split(".")[0]: load[x.split(".")[1]](archive.read(x)) for x in names}
        return json.loads(archive.read(manifest)), members


def test_a_model_that_would_unpack_too_far_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(model_files, "_HARMLESS_BYTES", 2**16)
    write_model(tmp_path / "toy", "toy", 1, {"zeros": np.zeros(2**20, np.int8)})
    with pytest.raises(InputError, match="would unpack to 1,048"):
        read_model(tmp_path / "toy", {"toy": 1})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "arrays"),
    [(tagging, ["weights", "attributes", "candidates"]), (memory, ["lengths", "chunks", "tag"])],
    ids=["tagger", "memory"],
)
def test_an_array_of_the_wrong_shape_is_refused(tmp_path, kind, arrays):
    path = tmp_path / "model"
    kind.train(formats.read_string(CORPUS * 2, "iob"), path)
    manifest, members = members_of(path)
    for name in arrays:
        for change in CHANGES.values():
            changed = change(members[name])
            write_model(path, members=members | {name: changed}, **manifest)
            with pytest.raises(InputError, match="does not fit the rest"):
                kind.load(path)
