"""Memory-based chunking and function tagging (van den Bosch and Buchholz 2002)."""

from pysupp.learning.memory.chunker import load
from pysupp.learning.memory.training import train

__all__ = ["load", "train"]
