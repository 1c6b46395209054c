"""Joints of different makers on common terms: lists, comparisons and equivalents."""
