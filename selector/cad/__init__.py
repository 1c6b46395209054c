"""A part's solid on the web: its limits, addresses, form and delivery. The children import this, so it stays empty."""
