"""One module or package for each output format, under the name that ``--to`` gives it.

Each has ``write(sentence) -> bytes``. It may have a ``HEADER`` and a ``FOOTER``, and if the file is
more than its sentences in a row, ``gather(parts)``, which turns their bytes into the file's.
"""
