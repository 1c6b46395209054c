"""Offers: their drafts, substitutes and numbers, and the customer's answers."""
