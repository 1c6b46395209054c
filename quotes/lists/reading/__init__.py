"""Reads a parts list as a buyer pastes or saves it.

`uploads` turns a file into text. `layout` sorts the lines of a text into tables, with the help of `headings` and
`sentences`. `columns` says what each column means, or that it is in doubt, and `entries` makes the list's lines.
"""
