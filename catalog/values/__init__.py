"""The one reader of values as people write them: numbers, fractions, units and prices."""
