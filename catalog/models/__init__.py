from catalog.models.parts import Cell, Part, Row, StockLength
from catalog.models.ratings import FactorPoint, Rating, RatingPoint
from catalog.models.records import Change, SheetMapping, Shipped, Upload, Way
from catalog.models.remarks import Correction, Note
from catalog.models.revision import Revision
from catalog.models.series import Method, Series
from catalog.models.tables import Column, Table
from catalog.models.translations import Translation

__all__ = [
    "Cell",
    "Change",
    "Column",
    "Correction",
    "FactorPoint",
    "Method",
    "Note",
    "Part",
    "Rating",
    "RatingPoint",
    "Revision",
    "Row",
    "Series",
    "SheetMapping",
    "Shipped",
    "StockLength",
    "Table",
    "Translation",
    "Upload",
    "Way",
]
