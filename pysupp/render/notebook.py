"""What a notebook shows for a document."""

from collections.abc import Sequence
from html import escape

from pysupp.core.parsed import ParsedSentence
from pysupp.render import html

MAX_SENTENCES = 50
"""A notebook stores what it shows, so a corpus is cut short."""


def framed(sentences: Sequence[ParsedSentence]) -> str:
    """The page of ``--to html`` in a frame, which keeps its style and script from the notebook."""
    shown = sentences[:MAX_SENTENCES]
    page = b"".join([html.HEADER, *map(html.section, shown), html.FOOTER])
    height = min(200 + 140 * len(shown), 600)
    frame = (
        f'<iframe srcdoc="{escape(page.decode())}" sandbox="allow-scripts"'
        f' title="Slot structures" style="width: 100%; height: {height}px; border: 0;'
        ' resize: vertical"></iframe>'
    )
    if len(shown) < len(sentences):
        frame += f"<p>The first {len(shown)} of {len(sentences):,} sentences.</p>"
    return frame
