"""A language server for grammars. It only puts the workbench's answers in the protocol's terms."""
