"""A quote's solids and drawings as one ZIP. The child imports this, so it stays empty."""
