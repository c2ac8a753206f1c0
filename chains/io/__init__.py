"""Files in and out, and the genealogy that every reader of people feeds."""
