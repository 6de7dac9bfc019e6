import io

import pytest

from pysupp import formats


@pytest.fixture
def read(tmp_path):
    """Save text or bytes as a file, and read its sentences."""

    def read_file(content, format=None, **options):
        path = tmp_path / "input"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return list(formats.read(path, format, **options))

    return read_file


@pytest.fixture
def validate(tmp_path):
    """Write sentences as CoNLL-U, and fail unless UD's own validator passes them."""
    validator = pytest.importorskip("udtools.validator", reason="needs udtools")

    def check(sentences, level, format="conllu"):
        path, report = tmp_path / "out.conllu", io.StringIO()
        with path.open("wb") as stream:
            formats.write(sentences, format, stream)
        options = {"lang": "ud", "level": level, "output": report, "check_coref": format == "ud"}
        state = validator.Validator(**options).validate_files([path])
        assert state.passed(), report.getvalue()

    return check
