"""Print the tables of the manual: ``python benchmarks/run.py [TOPIC...]``, by default all."""

import os
import subprocess
import sys
from pathlib import Path

TOPICS = (
    "phrases",
    "speed",
    "facts_speed",
    "tagging",
    "english",
    "resolution",
    "whole_trees",
    "rules",
    "trees",
    "memory",
    "formats",
    "editor",
)


def main() -> None:
    topics = sys.argv[1:] or TOPICS
    if not set(topics) <= set(TOPICS):
        sys.exit(f"Choose topics from: {', '.join(TOPICS)}.")
    if not os.environ.get("SUPP_DATA"):
        sys.exit("Set SUPP_DATA to the folder of corpora that docs/development.md describes.")
    for topic in topics:
        print(f"\n# {topic}", flush=True)
        subprocess.run([sys.executable, Path(__file__).with_name(f"{topic}.py")], check=True)


if __name__ == "__main__":
    main()
