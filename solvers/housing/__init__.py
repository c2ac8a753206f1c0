"""The problem that the assigning solvers share, and the steps that solve it."""
