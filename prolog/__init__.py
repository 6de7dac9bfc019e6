"""The Prolog run time that translated grammars call."""
