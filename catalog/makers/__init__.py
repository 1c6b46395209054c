"""A maker's own workbook as a series: what its tables are, what their columns mean, and storing that reading."""
