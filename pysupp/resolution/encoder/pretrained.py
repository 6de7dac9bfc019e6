"""The frozen encoder: fetching it, and having it read a window of subwords."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from hashlib import sha256
from pathlib import Path

import numpy as np
import torch
from huggingface_hub import try_to_load_from_cache
from torch import Tensor
from transformers import AutoModel, AutoTokenizer
from transformers.utils import logging

from pysupp.core.errors import InputError, SuppError, SuppWarning
from pysupp.resolution.encoder import DEFAULT
from pysupp.resolution.encoder.vectors import WordVectors
from pysupp.storage.files import atomic_write

LAYERS, AVERAGED = 9, 4
"""Syntax and reference show best in the middle layers, so the last three of twelve are not run."""

REVISION = "e73636d4f797dec63c3081bb6ed5c7b0bb3f2089"
"""The commit of the default encoder that the shipped layers were trained on."""

_WEIGHTS = "model.safetensors"
_NEEDED = (_WEIGHTS, "config.json", "tokenizer.json")
_SPACE = "▁"


class Encoder:
    def __init__(self, source: str) -> None:
        self.source = source
        self.device = torch.device(
            "cuda" if torch.cuda.is_available() else "mps" if torch.mps.is_available() else "cpu"
        )
        options = {
            "local_files_only": _is_at_hand(source),
            "revision": REVISION if source == DEFAULT else None,
        }
        try:
            with _quietly(shows_progress=not options["local_files_only"]):
                self._tokenizer = AutoTokenizer.from_pretrained(source, **options)
                model = AutoModel.from_pretrained(
                    source,
                    num_hidden_layers=LAYERS,
                    add_pooling_layer=False,
                    use_safetensors=True,
                    **options,
                )
        except Exception as error:  # Its libraries have no one class for their faults.
            raise _unavailable(source, error) from None
        # Without its files, transformers makes up a tokenizer that knows no word.
        if 2 * len(self._tokenizer) < model.config.vocab_size:
            raise _unavailable(source, "its tokenizer.json is missing, or is another model's")
        self._model = model.eval().to(self.device)

    @property
    def fingerprint(self) -> list[float]:
        """A few of its weights, by which layers know the encoder that they were trained on."""
        *_, last = self._model.parameters()
        return [round(weight, 4) for weight in last.flatten()[:8].tolist()]

    def vectors(self, cache: Path | None = None) -> WordVectors:
        """With a ``cache``, the states of each window are kept in that folder."""
        if cache is None:
            return WordVectors(self._spell, self._read)
        cache.mkdir(parents=True, exist_ok=True)
        return WordVectors(self._spell, lambda subwords: self._recall(subwords, cache))

    def _spell(self, form: str, is_spaced: bool) -> list[int]:
        tokenizer = self._tokenizer
        pieces = tokenizer.tokenize(form)
        if pieces and not is_spaced:
            first = pieces[0].removeprefix(_SPACE)
            if tokenizer.convert_tokens_to_ids(first) != tokenizer.unk_token_id or not first:
                pieces[:1] = [first] if first else []
        return list(tokenizer.convert_tokens_to_ids(pieces)) or [tokenizer.unk_token_id]

    def _read(self, subwords: Sequence[int]) -> Tensor:
        marked = [self._tokenizer.cls_token_id, *subwords, self._tokenizer.sep_token_id]
        with torch.no_grad():
            window = torch.tensor([marked], device=self.device)
            states = self._model(window, output_hidden_states=True).hidden_states
            return torch.stack(states[-AVERAGED:]).mean(0)[0, 1:-1].cpu()

    def _recall(self, subwords: Sequence[int], cache: Path) -> Tensor:
        key = sha256(repr((self.source, list(subwords))).encode()).hexdigest()[:32]
        if not (path := cache / f"{key}.npy").exists():
            with atomic_write(path) as stream:
                np.save(stream, self._read(subwords).half().numpy())
        return torch.from_numpy(np.load(path)).float()


load = lru_cache(maxsize=2)(Encoder)


def _is_at_hand(source: str) -> bool:
    """Whether it needs no download. If it does, say so."""
    if source != DEFAULT:
        if not Path(source, _WEIGHTS).is_file():
            remedy = f"Name a folder that holds the files of {DEFAULT}."
            raise InputError(source, None, f"there is no {_WEIGHTS} here", remedy)
        return True
    cached = (try_to_load_from_cache(source, name, revision=REVISION) for name in _NEEDED)
    lacking = [
        name for name, path in zip(_NEEDED, cached, strict=True) if not isinstance(path, str)
    ]
    if _WEIGHTS not in lacking:  # The other files are small, and need no warning.
        return not lacking
    message = (
        f"downloading {source} from Hugging Face: 1.1 GB, once. HF_HOME says where it is kept."
    )
    warnings.warn(message, SuppWarning, stacklevel=2)
    return False


def _unavailable(source: str, error: Exception | str) -> SuppError:
    cause = f"cannot load the encoder {source}: {str(error).strip().partition(chr(10))[0]}"
    remedy = (
        f"Check the network, or copy the files of {DEFAULT} to a folder"
        " and name it with --encoder-from."
    )
    return SuppError(f"{cause}\n  {remedy}")


@contextmanager
def _quietly(shows_progress: bool) -> Iterator[None]:
    """Without the library's report of the layers that we leave out."""
    verbosity, had_bars = logging.get_verbosity(), logging.is_progress_bar_enabled()
    logging.set_verbosity_error()
    if not shows_progress:
        logging.disable_progress_bar()
    try:
        yield
    finally:
        logging.set_verbosity(verbosity)
        if had_bars:
            logging.enable_progress_bar()
