"""Matching on bare arrays: no ids, and no options of a user."""
