"""The shipped grammars (``.sug``) and tagset interfaces (``.toml``)."""
