from catalog.admin import history, parts, rating_forms, remarks, tables, translations

__all__ = ["history", "parts", "rating_forms", "remarks", "tables", "translations"]
