"""Facts: who did what to whom, as a view on the predicates and links of resolved sentences."""
