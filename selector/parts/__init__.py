"""A part's data sheet. It stands above the catalogue, because its ratings and limits are those of sizing."""
