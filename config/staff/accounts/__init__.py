"""Staff accounts: adding a colleague, a forgotten password, and the second factor."""
