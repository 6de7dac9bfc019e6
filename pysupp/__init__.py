"""A partial parser for Slot Unification Grammars."""
