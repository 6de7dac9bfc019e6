"""What every kind of reader needs: its source, the making of tokens, and sentence ends."""
