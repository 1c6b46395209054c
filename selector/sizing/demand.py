"""What a duty asks of any joint of one series: T · Ks · K · D."""

from dataclasses import dataclass

from selector.engineering import life, units
from selector.sizing import lookup
from selector.sizing.data import Method
from selector.sizing.duty import DRIVER_FACTORS, LOAD_FACTORS, Duty
from selector.sizing.working import Figure, Step, Text, gettext_noop, text, total

_ = gettext_noop


@dataclass(frozen=True, slots=True)
class Demand:
    duty: Duty
    angle_factor: float
    life_factor: float
    required_nm: float
    steps: tuple[Step, ...]
    angle_doubt: Text | None
    life_doubt: Text | None

    @property
    def load_nm(self) -> float:
        """T · Ks · K, from which the life follows."""
        return self.duty.service_torque_nm * self.angle_factor


def demand(duty: Duty, method: Method) -> Demand:
    k = _angle_factor(duty, method)
    factors = {"T": duty.torque_nm, "Ks": duty.service.factor}
    if method.angle_factors:
        factors["K"] = k.value
    d = Figure(1.0)
    if duty.life_h is not None and method.life_factors:
        d = lookup.life_factor(method.life_factors, duty.life_h, cautious=duty.cautious)
        factors["D"] = d.value
    required = duty.service_torque_nm * k.value * d.value
    product = " · ".join(factors) + " = " + " · ".join(f"{{{symbol}}}" for symbol in factors)
    step = Step(_("Required torque"), text(product + " = {required} Nm", required=required, **factors), method.source)
    return Demand(duty, k.value, d.value, required, (*k.steps, *d.steps, step), k.doubt, d.doubt)


def _angle_factor(duty: Duty, method: Method) -> Figure:
    if method.angle_factors is None:
        return Figure(1.0, doubt=text(_("No angle factor is published.")))
    return lookup.angle_factor(method.angle_factors, duty.cross_angle_deg, cautious=duty.cautious)


def duty_steps(duty: Duty) -> tuple[Step, ...]:
    """From what was stated to T, β and Ks, which are the same for every part."""
    if duty.phases:
        return (*_gear_steps(duty), *_cycle_steps(duty), _service_step(duty), *_motor_steps(duty))
    return (*_gear_steps(duty), *_torque_steps(duty), *_angle_steps(duty), _service_step(duty), *_motor_steps(duty))


def _gear_steps(duty: Duty) -> tuple[Step, ...]:
    if duty.gear_ratio is None:
        return ()
    template = _("n = {stated} / {i} = {n} rpm, and every torque is {i} times that before it, with no losses")
    formula = text(template, stated=duty.before_gearbox().speed_rpm, i=duty.gear_ratio, n=duty.speed_rpm)
    return (Step(_("Gearbox"), formula),)


def _motor_steps(duty: Duty) -> tuple[Step, ...]:
    if duty.motor is None or duty.peak_torque_nm or duty.peak_nm is None:
        return ()
    template = _("{ratio} · T = {ratio} · {t} = {peak} Nm, a typical figure; type the motor's own peak to replace it")
    formula = text(template, ratio=duty.peak_nm / duty.torque_nm, t=duty.torque_nm, peak=duty.peak_nm)
    return (Step(_("Peak at the start"), formula),)


def equivalents(duty: Duty) -> tuple[float | None, float]:
    """The steady torque and speed that wear a joint as much as the duty's phases do."""
    phases = [(phase.share, phase.torque_nm, phase.speed_rpm) for phase in duty.phases]
    return life.equivalent_torque_nm(phases), life.equivalent_speed_rpm(phases)


def _cycle_steps(duty: Duty) -> tuple[Step, ...]:
    torque, speed = equivalents(duty)
    turns = total(text("{q} · {n}", q=one.share, n=one.speed_rpm) for one in duty.phases)
    steps = (Step(_("Equivalent speed"), text("nE = Σ q · n = {turns} = {speed} rpm", turns=turns, speed=speed)),)
    if torque is None:
        return steps
    wear = total(text("{q} · {n} · {m}^(10/3)", q=one.share, n=one.speed_rpm, m=one.torque_nm) for one in duty.phases)
    template = "ME = (Σ q · n · M^(10/3) / nE)^0.3 = (({wear}) / {speed})^0.3 = {torque} Nm"
    return (*steps, Step(_("Equivalent torque"), text(template, wear=wear, speed=speed, torque=torque)))


def _torque_steps(duty: Duty) -> tuple[Step, ...]:
    value, unit = duty.amount
    if not duty.amount.is_power:
        template = "T = {t} Nm" if unit == "Nm" else "T = {value} {unit} · {each} = {t} Nm"
        each = units.NEWTON_METRES[unit]
        return (Step(_("Torque"), text(template, value=value, unit=unit, each=_constant(each, 6), t=duty.torque_nm)),)
    watts = value * units.WATTS[unit]
    template = "P = {p} W" if unit == "W" else "P = {value} {unit} · {each} = {p} W"
    power = text(template, value=value, unit=unit, each=_constant(units.WATTS[unit], 8), p=watts)
    torque = text("T = P / ω = {p} / (2π · {n} / 60) = {t} Nm", p=watts, n=duty.speed_rpm, t=duty.torque_nm)
    return Step(_("Power"), power), Step(_("Torque"), torque)


def _constant(value: float, digits: int) -> Text:
    """With more digits than a result is shown with."""
    return text(f"{value:.{digits}g}")


def _angle_steps(duty: Duty) -> tuple[Step, ...]:
    template = "β = {bend}° / 2 = {beta}°" if duty.form == "double" else "β = {beta}°"
    cross = Step(_("Angle at one cross"), text(template, bend=duty.angle_deg, beta=duty.cross_angle_deg))
    if duty.planes_deg is None:
        template = "atan({offset} / {distance}) = {angle}°"
        angles = [
            text(template, offset=abs(at.offset_mm), distance=at.distance_mm, angle=at.angle_deg)
            for at in duty.positions
        ]
        return (*(Step(_("Angle from the offset"), angle) for angle in angles), cross)
    vertical, horizontal = duty.planes_deg
    bend = text("atan √(tan² {v}° + tan² {h}°) = {bend}°", v=vertical, h=horizontal, bend=duty.angle_deg)
    return Step(_("True bend"), bend), cross


def _service_step(duty: Duty) -> Step:
    service = duty.service
    if service.typed_factor is not None:
        return Step(_("Service factor"), text(_("Ks = {ks}, as you typed it"), ks=service.factor))
    formula = text(
        _("Ks = driver · load = {driver} · {load} = {ks} (general guidance, not the maker's)"),
        driver=DRIVER_FACTORS[service.driver],
        load=LOAD_FACTORS[service.load],
        ks=service.factor,
    )
    return Step(_("Service factor"), formula)
