"""Each verb with its subjects and objects, from spaCy's trees without NER: MODEL TEXT."""

import json
import sys
from pathlib import Path

ROLES = frozenset(["nsubj", "nsubjpass", "obj", "dobj", "iobj", "dative", "obl", "attr"])

if __name__ == "__main__":
    import spacy

    nlp = spacy.load(sys.argv[1], exclude=["ner"])
    paragraphs = filter(None, Path(sys.argv[2]).read_text("utf-8").splitlines())
    for doc in nlp.pipe(paragraphs, batch_size=16):
        for verb in (token for token in doc if token.pos_ == "VERB"):
            arguments = [(x.dep_, x.lemma_, x.idx) for x in verb.children if x.dep_ in ROLES]
            print(json.dumps({"verb": verb.lemma_, "arguments": arguments}))
