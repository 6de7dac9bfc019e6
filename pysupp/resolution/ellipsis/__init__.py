"""Finding what is missing by its parallel in an earlier clause (Palomar et al. 1999)."""
