"""Bytes, text, tables, cells and dates, in no format of our own."""
