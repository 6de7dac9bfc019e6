"""Scoring a parse against a gold standard."""

from pysupp.core.score import Score
from pysupp.scoring.chunks import ChunkScores, score_chunks
from pysupp.scoring.evaluation import Evaluation, evaluate, evaluate_parser

__all__ = ["ChunkScores", "Evaluation", "Score", "evaluate", "evaluate_parser", "score_chunks"]
