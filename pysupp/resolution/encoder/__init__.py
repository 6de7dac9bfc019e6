"""Meaning for the resolvers: small layers of our own over a frozen multilingual encoder.

Only this package imports PyTorch and transformers, and only when the encoder is asked for.
"""

from importlib.util import find_spec

from pysupp.core.errors import SuppError

DEFAULT = "FacebookAI/xlm-roberta-base"


def check_installed() -> None:
    if lacking := [name for name in ("torch", "transformers") if find_spec(name) is None]:
        raise SuppError(
            f"the encoder needs {' and '.join(lacking)}\n"
            "  In pysupp's folder, run: pip install '.[encoder]'"
        )
