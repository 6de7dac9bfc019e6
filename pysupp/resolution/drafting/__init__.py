"""The released views on a resolved sentence: ``Draft``, ``Clause`` and ``Mention``."""
