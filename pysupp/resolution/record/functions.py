"""What a phrase or a clitic may be to its verb, by the names of Universal Dependencies."""

NSUBJ, OBJ, IOBJ, OBL, AGENT = "nsubj", "obj", "iobj", "obl", "obl:agent"
VOCATIVE, ADVMOD = "vocative", "advmod"
ATTRIBUTE = "attr"
"""What a copula says of its subject. UD has no name for it, since it makes this the head."""
PREDICATIVE = "xcomp"
"""A second predicate, as in *llegó cansada* and *lo nombraron juez*."""
LOOSE_PART = "dep"
"""Any other part of the clause, such as a connective or a comment on it."""
NONE = "none"
"""The phrase is not this verb's at all."""

PRONOMINAL, PASSIVE_SE, IMPERSONAL_SE = "expl:pv", "expl:pass", "expl:impers"
"""A clitic that is no argument: *se queja*, *se venden pisos* and *se vive bien*."""

OF_PHRASES = (NONE, NSUBJ, OBJ, IOBJ, OBL, AGENT, ATTRIBUTE, PREDICATIVE, LOOSE_PART)
OF_CLITICS = (OBJ, IOBJ, ATTRIBUTE, PRONOMINAL, PASSIVE_SE, IMPERSONAL_SE)
"""The labels that the classifiers choose from. Stored weights rely on their order."""
