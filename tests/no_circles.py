"""A contract for import-linter: no circle of imports among files, or among a folder's parts.

Its own ``acyclic_siblings`` does not see a circle that passes through an ``__init__.py``.
"""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import takewhile

from importlinter import Contract, ContractCheck, output


class NoCircles(Contract):
    def check(self, graph, verbose):
        files = {
            module: graph.find_modules_directly_imported_by(module) for module in graph.modules
        }
        circles = [
            found for imports in (files, between_siblings(files)) if (found := circle(imports))
        ]
        return ContractCheck(kept=not circles, metadata={"circles": circles})

    def render_broken_contract(self, check):
        for modules in check.metadata["circles"]:
            output.print_error(" <- ".join(modules))


def between_siblings(files):
    """Each import as one between two parts of the folder that holds both its ends."""
    parts = defaultdict(set)
    for importer, modules in files.items():
        for imported in modules:
            source, target = importer.split("."), imported.split(".")
            shared = takewhile(lambda pair: pair[0] == pair[1], zip(source, target, strict=False))
            depth = len(list(shared)) + 1
            if depth <= min(len(source), len(target)):
                parts[".".join(source[:depth])].add(".".join(target[:depth]))
    return parts


def circle(imports):
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1]
    return None
