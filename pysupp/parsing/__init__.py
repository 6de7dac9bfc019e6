"""A grammar as a function over a stream of sentences.

``assembly`` puts the stages together, and ``pipeline`` is the way through them.
"""
