"""Gold chunks from annotated corpora."""

from pysupp.formats import read as read_annotated

__all__ = ["read_annotated"]
