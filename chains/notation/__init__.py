"""Chains as one line of text, such as "1-2-1"."""
