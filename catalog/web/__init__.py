"""Building blocks that the pages and API calls of every app share."""
