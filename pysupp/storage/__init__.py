"""Reading and writing files: inputs, their encodings, TOML and stored models."""
