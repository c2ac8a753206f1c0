"""Plumbing that every package uses. Nothing here is about kin."""
