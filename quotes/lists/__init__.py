"""The visitor's list: its lines, and what today's catalogue makes of them."""
