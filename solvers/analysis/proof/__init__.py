"""The proof that an assignment is best. It shares no search with the solvers."""
