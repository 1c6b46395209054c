from django.urls import path

from catalog.views import drawings, families, replace, search, series

urlpatterns = [
    path("catalog/", families.index, name="catalog"),
    path("catalog/<slug:slug>/", series.series, name="series"),
    path("search/", search.search, name="search"),
    path("replace/", replace.replace, name="replace"),
    # Drawings are not under /parts/, where any ending could be the end of a code.
    path("drawings/<path:code>.svg", drawings.drawing_file, {"suffix": "svg"}, name="drawing-svg"),
    path("drawings/<path:code>.dxf", drawings.drawing_file, {"suffix": "dxf"}, name="drawing-dxf"),
]
