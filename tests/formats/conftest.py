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
