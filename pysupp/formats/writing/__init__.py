"""One module for each output format, under the name that ``--to`` gives it.

Each has ``write(sentence) -> bytes`` and perhaps ``HEADER`` and ``FOOTER``, or ``gather(written)``
if the file is more than its sentences in a row.
"""
