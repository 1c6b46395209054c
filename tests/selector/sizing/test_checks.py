"""The list of checks, and the one statement of a joint's limits."""

import csv
import io
from dataclasses import replace

import pytest

from catalog import snapshot
from catalog.models import Method
from selector.compare.capacity import Running, capacity
from selector.joints import joints_of
from selector.sizing import Amount, Check, Duty, Fit, Service, Span, Verdict, checks, judge, judge_all
from selector.sizing.working import CHECK_TITLES, text


@pytest.mark.parametrize("form", ["single", "double", "shaft"])
def test_a_new_check_reads_each_joints_own_bore(shipped, monkeypatch, form):
    def bore(case):
        bores = case.joint.variants[0].bores_mm
        return Check("bore", Verdict.PASS if 20 in bores else Verdict.FAIL, text("{bores}", bores=repr(bores)))

    monkeypatch.setattr(judge, "CHECKS", [*checks.CHECKS, bore])
    joints, duty = joints_of(shipped).all, Duty(Amount(5, "Nm"), 100, 5, form)
    judged = judge_all(joints, duty)
    assert len(judged) > 100
    for one in judged:
        assert one.checks[-1].message.values["bores"] == repr(one.joint.variants[0].bores_mm)
    passing = list(judge.passing(joints, duty))
    assert passing == [one for one in judged if one.verdict == Verdict.PASS]
    assert {20 in one.joint.variants[0].bores_mm for one in passing} == {True}


def test_each_check_of_the_list_can_speak_and_has_a_title(shipped):
    more = {"peak_torque_nm": 9, "stall_torque_nm": 9, "life_h": 100, "temperature_c": 20, "span": Span(400, 410)}
    duty = Duty(Amount(5, "Nm"), 100, 5, "shaft", service=Service(load="heavy"), **more)
    duty = replace(duty, fit=Fit(stainless=True))
    names = {check.name for one in judge_all(joints_of(shipped).all, duty) for check in one.checks}
    assert names == {check.__name__ for check in checks.CHECKS} <= CHECK_TITLES.keys()


def test_a_series_top_speed_holds_on_every_page(client, size):
    def listed(speed):
        table = client.get("/joints/", {"speed": speed, "series": "rotar-v", "format": "csv"}).content
        return next(row[-2] for row in csv.reader(io.StringIO(table.decode("utf-8-sig"))) if row[0] == "105V")

    assert listed(2000) == "22"
    Method.objects.filter(series__slug="rotar-v").update(max_speed_rpm=1000)
    catalog = snapshot.current()
    assert (listed(1000), listed(2000)) == ("24", "")
    assert capacity(catalog, catalog.parts["105V"], Running(2000, 5)).why_unknown == "rated to 1000 rpm"
    sized = size(torque_nm=1, speed_rpm=2000, angle_deg=5)["105V"]
    assert (sized["verdict"], sized["rated_torque_nm"]) == ("fail", None)
    sheet = client.get("/parts/105V/").text
    assert sheet.count("above its top speed") == 3  # 2000, 3000 and 4000 rpm
    working = client.get("/select/", {"torque": 1, "speed_rpm": 500, "angle_deg": 5, "code": "105V"})
    assert working.context["answer"].chart_lines[0].points == ((250, 34), (500, 29), (1000, 24))
