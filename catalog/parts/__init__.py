"""What is known and said of one part: its data sheet, limits, accessories and order line."""
