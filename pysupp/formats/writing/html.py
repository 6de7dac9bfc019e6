"""One web page that shows every sentence, as boxes or as trees."""

from pysupp.render import html

HEADER, FOOTER = html.HEADER, html.FOOTER
write = html.section
