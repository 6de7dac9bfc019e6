"""What the readers refuse, so that no input takes unbounded memory."""

MAX_LINE_BYTES = 64 * 2**20
MAX_SENTENCE_TOKENS = 100_000
MAX_TREE_DEPTH = 10_000
MAX_COLUMNS = 10_000
MAX_RECORD_BYTES = 16 * 2**20
"""The limit on anything that must be held whole: a cell of a table, a value of JSON, a script."""
MAX_PARAGRAPH_BYTES = 2**20
"""The limit on a paragraph of Markdown or a tag of XML, which take much memory to read."""
