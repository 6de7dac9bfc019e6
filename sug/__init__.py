"""The Slot Unification Grammar language, as a row of passes.

``reader`` turns text into ``syntax``; ``names``, ``recursion`` and ``lint`` check it; ``expand``
reduces it to a small core; ``emit`` writes Prolog. ``translate`` runs the row and returns a
``program``. Nothing is imported here, so a host with a cached program never loads Lark.
"""
