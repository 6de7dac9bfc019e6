"""``supp train tagger``"""

import click

from pysupp import formats, tagging
from pysupp.cli.options import input_options, language_option
from pysupp.cli.train import corpus_and_output, show_how_to_use
from pysupp.tagging.dictionary import read_words


@click.command("tagger", short_help="A tagger, from tagged text.")
@corpus_and_output()
@language_option("Its tagset and paradigms are used.")
@click.option(
    "--method",
    type=click.Choice(["perceptron", "hmm"]),
    default="perceptron",
    show_default=True,
    help="The perceptron is the more accurate; hmm is the specialized bigram tagger.",
)
@click.option(
    "--specialize",
    type=click.Choice(["closed", "frequent", "errors", "none"]),
    help="How the HMM chooses its specialized words.  [default: closed]",
)
@click.option("--size", type=click.IntRange(0), metavar="N", help="How many.  [default: 50]")
@click.option("--words", metavar="FILE", help="Specialize the words in this file instead.")
@click.option("--dictionary", metavar="FILE", help="Limit words to these readings: form lemma tag.")
@input_options
def command(
    corpus: tuple[str, ...],
    output: str,
    source: str | None,
    column: str | None,
    language: str | None,
    method: str,
    specialize: str | None,
    size: int | None,
    words: str | None,
    dictionary: str | None,
    skip_bad: bool,
) -> None:
    """Train a tagger on tagged files or folders, in any language and tagset.

    \b
    Examples:
      supp train tagger corpus.conllu --output my.model
      supp train tagger corpus/ --method hmm --specialize errors --output hmm.model
    """
    if method != "hmm" and (specialize or words or size is not None):
        raise click.UsageError("--specialize, --size and --words need --method hmm.")
    if words and (specialize or size is not None):
        raise click.UsageError("--words takes the place of --specialize and --size.")
    tagging.train(
        formats.read(corpus, source, column=column, skip_bad=skip_bad),
        output,
        method=method,
        specialize=read_words(words) if words else specialize,
        size=size,
        dictionary=dictionary,
        language=language,
    )
    show_how_to_use(output, "supp tag --model")
