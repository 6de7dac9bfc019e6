"""Resolving pronouns, possessives and omitted subjects: constraints filter, preferences rank."""
