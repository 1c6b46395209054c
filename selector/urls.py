from django.urls import path

from selector.companions.calculators import CALCULATORS
from selector.views import cad, companions, compare, driveline, guide, home, joints, part, select, working

urlpatterns = [
    path("", home.home, name="home"),
    path("joints/", joints.joints, name="joints"),
    path("select/", select.select, name="select"),
    path("select/working/", working.working, name="working"),
    path("driveline/", driveline.driveline, name="driveline"),
    path("parts/<path:code>/", part.part, name="part"),
    path("parts/<path:code>", part.part),
    path("cad/<path:code>.step", cad.solid_file, {"suffix": "step"}, name="cad-step"),
    path("cad/<path:code>.glb", cad.solid_file, {"suffix": "glb"}, name="cad-glb"),
    path("cad/<path:code>/", cad.as_ordered, name="cad-order"),
    path("compare/", compare.compare, name="compare"),
    path("companions/", companions.companions, name="companions"),
    *(path(f"companions/{one.name}/", companions.calculate, {"calculator": one}, one.name) for one in CALCULATORS),
    path("guide/", guide.guide, name="guide"),
]
