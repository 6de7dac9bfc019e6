"""Resolving what a partial parse leaves open: attachment, extraposition, ellipsis and anaphora.

Importing this is cheap: the weights are read when a shipped resolver is first chosen.
"""

from pysupp.resolution.loading import SHIPPED, Choice, load
from pysupp.resolution.protocol import Resolver, resolve

__all__ = ["SHIPPED", "Choice", "Resolver", "load", "resolve"]
