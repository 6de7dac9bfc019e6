"""Choosing resolvers, the shipped ones or a user's own, and running them over documents."""
