"""A part as it would be ordered for the user's shafts, with the verdicts of both part and connection."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from selector.sizing.connection import Connection, Connector
from selector.sizing.data import Joint, Variant
from selector.sizing.duty import Duty, Fit
from selector.sizing.ends import STOCK, Ends, fitted_ends, own_ends
from selector.sizing.judge import Judgement, passing
from selector.sizing.on_request import requests
from selector.sizing.selection import joint_misfits
from selector.sizing.working import Check, Verdict, within, worst

__all__ = ["Drive", "drive_of"]


class Drive(NamedTuple):
    """One order code under a duty, with its connection to the shafts."""

    judgement: Judgement
    variant: Variant
    connection: Connection

    @property
    def code(self) -> str:
        return self.variant.code

    @property
    def verdict(self) -> Verdict:
        """The worse of the part's and the connection's."""
        return worst((self.judgement.verdict, self.connection.verdict))

    @property
    def ends(self) -> Ends:
        first, second = self.connection.ends
        return first.end, second.end

    @property
    def deciding(self) -> list[Check]:
        """The checks of part and connection that keep it from passing."""
        verdict = self.verdict
        checks = (*self.judgement.checks, *self.connection.checks)
        return [check for check in checks if check.verdict == verdict != Verdict.PASS]

    @property
    def made_to_order(self) -> bool:
        return is_special(self.judgement, self.ends)

    @property
    def has_reserve(self) -> bool:
        """Whether it is known to use no more of its rating than we advise."""
        used = self.judgement.used
        return used is not None and within(used, self.judgement.joint.method.rules.most_rating_used)


def is_special(judgement: Judgement, ends: Ends) -> bool:
    """Whether anything about it is made to order: a bore, a companion flange, a length, a tube or a request."""
    build = judgement.build
    if build and (build.larger_tube or (build.length and build.length.to_order)):
        return True
    return ends[0].made != STOCK or ends[1].made != STOCK or any(requests(judgement.joint, judgement.duty))


def ends_of(joint: Joint, variant: Variant, fit: Fit) -> Ends:
    """The ends on the user's shafts, made to order if need be. A part that cannot take them keeps its own."""
    if ends := fitted_ends(joint, variant, replace(fit, to_order=None) if fit.to_order is False else fit):
        return ends
    first, second = own_ends(joint, variant, fit)
    return first._replace(takes_shafts=False), second._replace(takes_shafts=False)


def drive_of(judgement: Judgement, variant: Variant, connector: Connector | None = None) -> Drive:
    """Judge a part's connection, with its working. Many parts under one duty may share a `Connector` instead."""
    joint, connector = judgement.joint, connector or Connector(judgement.duty, with_steps=True)
    return Drive(judgement, variant, connector.judge(joint.method.rules, ends_of(joint, variant, judgement.duty.fit)))


def suitable(joint: Joint, fit: Fit) -> Iterator[Variant]:
    """The joint's codes that suit the filters, whatever their bores. Shafts are keyed unless a hub is named."""
    if not joint_misfits(joint, fit):
        for variant in joint.variants:
            if fit.hub in variant.hubs if fit.hub else "keyed" in variant.hubs or "flange" in variant.hubs:
                yield variant


def orderable(judgements: Iterable[Judgement], connector: Connector) -> Iterator[Drive]:
    """The parts that fit the shafts and filters, and fail neither verdict."""
    for judgement in judgements:
        if judgement.verdict is not Verdict.FAIL:
            joint, fit = judgement.joint, judgement.duty.fit
            for variant in suitable(joint, fit):
                if ends := fitted_ends(joint, variant, fit):
                    connection = connector.judge(joint.method.rules, ends)
                    if connection.verdict is not Verdict.FAIL:
                        yield Drive(judgement, variant, connection)


def passing_drives(joints: Iterable[Joint], duty: Duty) -> Iterator[Drive]:
    """Those of `orderable` that pass both verdicts, found one at a time."""
    return (one for one in orderable(passing(joints, duty), Connector(duty)) if one.connection.verdict is Verdict.PASS)
