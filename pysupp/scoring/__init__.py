"""Scoring a parse against a gold standard."""

from pysupp.scoring.chunks import ChunkScores, Score, score_chunks

__all__ = ["ChunkScores", "Score", "score_chunks"]
