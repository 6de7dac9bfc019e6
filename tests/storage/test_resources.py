import subprocess
import sys
from pathlib import Path


def test_the_clone_works_where_it_shadows_an_installed_copy():
    """Only an installed package has its grammars and its run time as subpackages."""
    program = (
        "import sys; sys.modules['pysupp.grammars'] = sys.modules['pysupp.prolog'] = None\n"
        "import pysupp; print(pysupp.load('es').parse('sol/NCMS000').sentences[0].chunks)"
    )
    clone = Path(__file__).parents[2]
    assert b"NP 'sol'" in subprocess.check_output([sys.executable, "-c", program], cwd=clone)
