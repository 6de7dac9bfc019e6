"""Between the record and slot structures: a grammar's tree in our categories, and the new tree."""
