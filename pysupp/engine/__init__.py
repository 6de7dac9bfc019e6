"""Running a translated grammar in SWI-Prolog. No other package knows of pyswip."""

from pysupp.engine.grammar import BUDGET, Engine

__all__ = ["BUDGET", "Engine"]
