import subprocess
from pathlib import Path

import pytest


@pytest.mark.parametrize("suite", sorted(Path(__file__).parent.glob("*.plt")), ids=lambda p: p.stem)
def test_plunit(suite):
    goal = f"load_files('{suite.name}'), run_tests"
    command = ["swipl", "--on-warning=status", "--on-error=status", "-g", goal, "-t", "halt"]
    done = subprocess.run(command, cwd=suite.parent, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert "tests passed" in done.stderr
