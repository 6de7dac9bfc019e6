"""The Slot Unification Grammar language."""
