"""A sentence as the resolvers see it: its clauses and mentions, and the draft that they change."""
