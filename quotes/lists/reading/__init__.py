"""Reads a parts list as a buyer pastes or saves it.

`uploads` turns a file into text. `rows` cuts each line into cells, with `sentences` for lines that have none, and
`layout` sorts them into tables. `columns` says what each column means, or that it is in doubt, and `entries` makes the
list's lines. `quotes.lists.pasting` calls them in turn.
"""
