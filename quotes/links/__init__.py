"""A list frozen behind a link: making it, storing it, following the catalogue's changes, and erasing it."""
