"""Scores, need, constraints and preferences: from a user's data to arrays."""
