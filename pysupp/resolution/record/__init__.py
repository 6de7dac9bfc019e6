"""The one record of a sentence that each step adds to: its units, their arcs and its frames."""
