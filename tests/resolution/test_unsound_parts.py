"""A resolver or an encoder that would give nonsense in silence is refused."""

import pytest

import pysupp
from pysupp import InputError, SuppError


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("def resolve(sentences):\n    raise SystemExit\n", r"mine.py:2: .* called exit\(\)"),
        ("import sys\nsys.exit(0)\n", r"mine.py:2: .* called exit\(0\)"),
        (
            "def resolve(sentences):\n    return list(sentences)[::-1]\n",
            "mine.py: .* 1 in place",
        ),
    ],
)
def test_a_resolver_may_neither_exit_nor_reorder(tmp_path, code, message):
    (tmp_path / "mine.py").write_text(code)
    with pytest.raises(InputError, match=message):
        pysupp.load(resolve=[tmp_path / "mine.py"]).parse("Eva/NP00000\nLuis/NP00000")


@pytest.mark.slow
def test_an_encoder_without_its_tokenizer_is_refused(tmp_path):
    pytest.importorskip("torch", reason="needs the extra encoder")
    transformers = pytest.importorskip("transformers", reason="needs the extra encoder")
    from pysupp.resolution.encoder import pretrained

    sizes = {"hidden_size": 4, "num_attention_heads": 1, "intermediate_size": 4, "vocab_size": 99}
    config = transformers.XLMRobertaConfig(num_hidden_layers=pretrained.LAYERS, **sizes)
    transformers.XLMRobertaModel(config).save_pretrained(tmp_path)
    with pytest.raises(SuppError, match="cannot load the encoder"):
        pretrained.Encoder(str(tmp_path))
