"""A worksheet and its key, from the choice of problems to the printed page."""
