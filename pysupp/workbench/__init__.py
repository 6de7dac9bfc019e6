"""Tools for writing grammars. Each returns a result that prints as its command does."""

from pysupp.workbench.checking import check, to_prolog
from pysupp.workbench.comparing import compare
from pysupp.workbench.covering import coverage
from pysupp.workbench.explaining import explain
from pysupp.workbench.testing import run_examples

__all__ = ["check", "compare", "coverage", "explain", "run_examples", "to_prolog"]
