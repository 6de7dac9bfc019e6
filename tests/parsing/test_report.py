import pytest

from pysupp import Sentence, SuppWarning
from pysupp.parsing.report import RunWarnings


def test_the_warning_names_the_first_sentence_over_budget_in_any_batch():
    report = RunWarnings()
    for lines in ([], [3, 5], [9]):
        report.add(Sentence((), file="a.txt", line=line, over_budget=True) for line in lines)
    with pytest.warns(SuppWarning, match=r"^3 sentences ran over .* the first at a\.txt:3$"):
        report.warn()
