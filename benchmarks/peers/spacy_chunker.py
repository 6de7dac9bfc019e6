"""spaCy's noun chunks without NER, from running text or from the words of a ``.tagged`` file."""

import sys
import warnings
from pathlib import Path

from columns import emit, rows_of

if __name__ == "__main__":
    warnings.simplefilter("ignore")  # The model on PyPI was built for an older spaCy.
    import spacy
    from spacy.tokens import Doc

    nlp, path = spacy.load("es_core_news_sm", exclude=["ner"]), sys.argv[1]
    if path.endswith(".tagged"):
        docs = nlp.pipe(Doc(nlp.vocab, [row[0] for row in rows]) for rows in rows_of(path))
    else:
        docs = nlp.pipe(filter(None, Path(path).read_text("utf-8").splitlines()), batch_size=16)
    for doc in docs:
        chunks = [{"label": "NP", "start": c.start, "end": c.end} for c in doc.noun_chunks]
        emit([[token.text, token.lemma_, token.pos_] for token in doc], chunks)
