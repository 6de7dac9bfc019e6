"""Who says what to whom: quotations and turns, their speakers, and the narrator."""
