"""``supp tag``"""

import sys
import warnings
from collections.abc import Iterable, Iterator

import click

from pysupp import formats, tagging
from pysupp.cli.console import open_output, output_option
from pysupp.cli.options import input_options, join_option, language_option
from pysupp.core.errors import SuppWarning
from pysupp.core.progress import track
from pysupp.language import Language
from pysupp.language import load as load_language
from pysupp.model.batching import batches
from pysupp.model.document import Sentence
from pysupp.parsing.language_detection import warn_if_foreign

OUTPUT_FORMATS = ("tagged", "wordtag", "conllu", "jsonl", "iob", "csv")


@click.command("tag")
@click.argument("files", nargs=-1, metavar="[FILE]...")
@language_option("[default: the model's, or es]")
@click.option("--model", metavar="MODEL", help="A trained tagger, in place of the language's.")
@click.option(
    "--to", "target", type=click.Choice(OUTPUT_FORMATS), default="tagged", show_default=True
)
@click.option("--dictionary", metavar="FILE", help="Limit words to these readings: form lemma tag.")
@click.option(
    "--alternatives",
    type=click.IntRange(0),
    default=0,
    metavar="N",
    help="Keep up to N further readings of an uncertain word.",
)
@click.option("--retag", is_flag=True, help="Discard the tags and lemmas that the input has.")
@join_option
@input_options
@output_option
def command(
    files: tuple[str, ...],
    language: str | None,
    model: str | None,
    source: str | None,
    column: str | None,
    target: str,
    dictionary: str | None,
    alternatives: int,
    retag: bool,
    join: bool,
    skip_bad: bool,
    output: str | None,
) -> None:
    """Give each word its lemma and tag.

    The input is running text, or one tokenized sentence a line. A word that already has readings
    gets one of them.

    \b
    Example:
      echo "El perro del vecino ha comido." | supp tag
    """
    tagger = tagging.load(
        model, dictionary=dictionary, alternatives=alternatives, language=language
    )
    own = getattr(tagger, "language", None)
    if own and not own.folder:
        message = f"{model} is for '{own.name}': give --language its folder for its tokenizer"
        warnings.warn(message, SuppWarning, stacklevel=1)
    rules = own if join else load_language(own).unjoined
    sentences = formats.read(files, source, column=column, skip_bad=skip_bad, language=rules)
    if own:
        sentences = _warning_if_foreign(sentences, own)
    tagged = tagger.tag(
        map(tagging.untagged, sentences) if retag else _warning_if_tagged(sentences)
    )
    if output or not sys.stdout.isatty():  # A bar would break up the results on a terminal.
        tagged = track(tagged, "Tagging sentences")
    with open_output(output) as stream:
        formats.write(tagged, target, stream)


def _warning_if_foreign(sentences: Iterable[Sentence], expected: Language) -> Iterator[Sentence]:
    file = None
    for batch in batches(sentences):
        if batch[0].file != file:
            warn_if_foreign(batch, expected, "tagged", "language")
            file = batch[0].file
        yield from batch


def _warning_if_tagged(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    """Warn if the tagger is left nothing to do, or the old tags would be taken for its work."""
    is_empty, has_work = True, False
    for sentence in sentences:
        is_empty = False
        has_work = has_work or any(not t.tag or t.alternatives for t in sentence.tokens)
        yield sentence
    if not is_empty and not has_work:
        message = "every word already had one tag, and kept it; --retag tags them afresh"
        warnings.warn(message, SuppWarning, stacklevel=2)
