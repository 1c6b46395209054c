"""Staff accounts, their roles, and what the admin shows of quotes beside the catalogue."""
