"""What a CSV file needs in order to open safely in a spreadsheet."""

BYTE_ORDER_MARK = "\ufeff".encode()
"""Without it, Excel does not take a file to be UTF-8."""

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def inert(text: str) -> str:
    """A leading apostrophe stops a spreadsheet from running the cell as a formula."""
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text
