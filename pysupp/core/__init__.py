"""Plain records, errors and small tools that every layer uses. It imports no other layer."""
