"""One module for each input format, under the name that ``--from`` gives it.

Each has ``read(source)``, which yields sentences, and in place of a faulty one its ``InputError``.
The subfolders hold their helpers.
"""
