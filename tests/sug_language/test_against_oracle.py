from collections import Counter

import pytest
from sug_trial import trial


@pytest.mark.slow
@pytest.mark.parametrize("block", range(4))
def test_prolog_finds_the_parses_that_the_interpreter_finds(tmp_path, block):
    seeds = range(25 * block, 25 * block + 25)
    counts = sum((trial(seed, tmp_path, 15) for seed in seeds), Counter())
    assert counts["parsed"] > counts["cases"] / 3 > counts["left open"]
