import pytest

from pysupp import formats
from pysupp.core.errors import InputError, SuppWarning
from pysupp.treebanks import read_annotated


@pytest.fixture
def chunked(tmp_path):
    def derive(text):
        (tmp_path / "tree").write_text(text, encoding="utf-8")
        (sentence,) = read_annotated(tmp_path / "tree")
        labels = ("-".join(filter(None, [c.label, c.function])) for c in sentence.chunks)
        return " ".join(f"[{x} {c.text}]" for x, c in zip(labels, sentence.chunks, strict=True))

    return derive


@pytest.mark.parametrize(
    ("tree", "chunks"),
    [
        (
            "(S (ADVP-TMP (RB Then)) (NP-SBJ-1 (PRP she)) (VP (VBD was) (VP (VBN sent)"
            " (NP (-NONE- *-1)) (PP-DIR (TO to) (NP (NNP Leeds))))) (. .))",
            "[ADVP-TMP Then] [NP-SBJ she] [VP was sent] [PP-DIR to] [NP Leeds]",
        ),
        (
            "(S (NP-SBJ (NP (NNP Ann) (POS 's)) (ADJP (RB very) (JJ old)) (NN cat))"
            " (VP (VBZ is) (RB not) (ADJP-PRD (ADVP (RB too)) (JJ well))))",
            "[NP Ann] [NP-SBJ 's very old cat] [VP is] [ADJP-PRD too well]",
        ),
        (
            "(S (NP-SBJ (PRP We)) (VP (MD may) (ADVP (RB soon)) (VP (VB want)"
            " (S (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB give) (PRT (RP up))))))))",
            "[NP-SBJ We] [VP may soon want to give] [PRT up]",
        ),
        (
            "(S (NP-SBJ (NP (NNS Dogs)) (CC and) (NP (QP (RB about) (CD ten)) (NNS cats)))"
            " (VP (VBD left) (SBAR-PRP (IN because) (S (NP-SBJ (PRP it)) (VP (VBD rained))))))",
            "[NP-SBJ Dogs] [NP-SBJ about ten cats] [VP left] [SBAR-PRP because]"
            " [NP-SBJ it] [VP rained]",
        ),
        (
            "(S (NP-SBJ (NP (NNP Bo)) (, ,) (NP (DT the) (NN cook))) (VP (VBD left)))",
            "[NP-SBJ Bo] [NP the cook] [VP left]",
        ),
    ],
)
def test_penn_trees_give_the_chunks_of_conll_2000(chunked, tree, chunks):
    assert chunked(tree) == chunks


CESS = """((S (snp-SUJ (espec.fs (da0fs0 La el)) (grup.nom.fs (ncfs000 casa casa)
  (s.a.fs (grup.a.fs (aq0fs0 llena lleno) (sp (prep (sps00 de de)) (sn (grup.nom (nc luz luz))))))))
  (morf.pron (p0300000 se él)) (grup.verb (vaip3s0 ha haber) (vmp00sm vendido vender))
  (sp-CC.Q (prep (sps00 sin sin)) (S.NF.C (infinitiu (vmn0000 dudar dudar)))) (Fp . .)))"""
ANCORA = """<sentence><sn func="suj"><spec><d wd="La" pos="da0fs0"/></spec><grup.nom><n wd="casa"/>
  <s.a><grup.a><a wd="llena"/><sp><prep><s wd="de"/></prep><sn><grup.nom><n wd="luz"/></grup.nom>
  </sn></sp></grup.a></s.a></grup.nom></sn><morfema.pronominal><p wd="se"/></morfema.pronominal>
  <grup.verb><v wd="ha"/><v wd="vendido"/></grup.verb><sp func="cc"><prep><s wd="sin"/></prep>
  <S><infinitiu><v wd="dudar"/></infinitiu></S></sp><f wd="."/></sentence>"""


@pytest.mark.parametrize("tree", [CESS, ANCORA], ids=["cess", "ancora"])
def test_spanish_trees(chunked, tree):
    expected = "[NP-suj La casa llena] [PP de] [NP luz] [VP ha vendido] [PP-cc sin] [VP dudar]"
    assert chunked(tree) == expected


def test_other_treebanks_give_their_lowest_phrases(chunked):
    tree = "(Satz (NX-SB (ART Der) (N Hund)) (VX (VVFIN bellt) ($, ,)) (ADV laut))"
    assert chunked(tree) == "[NX-SB Der Hund] [VX bellt]"


def test_a_deep_tree_overflows_nothing(chunked):
    assert chunked("(NP " * 5000 + "(NN x)" + ")" * 5000) == "[NP x]"
    assert chunked("(sn (grup.nom " * 2500 + "(nc x x)" + "))" * 2500) == "[NP x]"


def test_a_file_without_chunks_is_refused_or_passed_over_in_a_folder(tmp_path):
    (tmp_path / "a.txt").write_text("sol/NCMS000")
    for path in (tmp_path, tmp_path / "a.txt"):
        with pytest.raises(InputError, match="neither chunks nor trees"):
            list(read_annotated(path))
    (tmp_path / "b.iob").write_text("mar NC B-NP\n")
    with pytest.warns(SuppWarning, match="passed over .*a.txt"):
        assert [s.text for s in read_annotated(tmp_path)] == ["mar"]


def test_ancora_gives_the_reference_tokens_and_chunks(data):
    part = data / "ancora" / "dev-lexesp"
    derived = list(read_annotated(part))
    assert [s.tokens for s in derived] == [s.tokens for s in formats.read(f"{part}.tagged")]
    assert (
        b"".join(map(formats.writer("iob").write, derived)) == part.with_suffix(".iob").read_bytes()
    )
