"""Writing what resolved sentences tell: their facts, their quotations and their entities."""
