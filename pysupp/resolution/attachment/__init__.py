"""Structural ambiguity: where each phrase hangs, and where a clause ends."""
