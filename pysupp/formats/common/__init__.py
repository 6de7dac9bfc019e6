"""What the readers and the writers of a format must agree on."""
