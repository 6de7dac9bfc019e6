"""The categories and roles by which the resolvers know a tree, whatever its grammar calls them.

``view`` translates a grammar's own names to these and back. Stored weights mention them.
"""

from sug.program import USUAL_CHUNKS, USUAL_PHRASES

SIMPLE_NP, VERB_GROUP = USUAL_CHUNKS["NP"], USUAL_CHUNKS["VP"]
NP, PP, CLAUSE, RELATIVE_CLAUSE = (USUAL_PHRASES[label] for label in ("NP", "PP", "S", "REL"))
ADJECTIVE_PHRASE, ADVERB_PHRASE = USUAL_PHRASES["ADJP"], USUAL_PHRASES["ADVP"]
APPOSITIVE, PARENTHESIS = USUAL_PHRASES["APP"], USUAL_PHRASES["PRN"]
NESTING = "nesting phrase"
"""Any other phrase that only records where a grammar attached its parts."""

SUBJECT, OBJECT, CONJUNCT = "subject", "object", "conjunct"
APPOSITION, RESTRICTION, MODIFIER = "apposition", "restriction", "modifier"
