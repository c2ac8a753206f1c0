"""How a loop marked in `compiled.py` is run: as Python, or as machine code kept on disk."""
