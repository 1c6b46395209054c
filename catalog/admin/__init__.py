from catalog.admin import history, parts, ratings, remarks, tables, translations

__all__ = ["history", "parts", "ratings", "remarks", "tables", "translations"]
