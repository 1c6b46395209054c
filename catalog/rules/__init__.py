"""The reference tables that sizing reads and no maker publishes: motor frames, inch keys and single figures.

Each is known by the role of one of its columns, whatever its series, slug and title.
"""
