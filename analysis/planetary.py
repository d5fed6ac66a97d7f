"""The two meshes of a planetary set, seen from its carrier."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..geometry import checks
from ..geometry.errors import GearError, located
from ..geometry.planetary import Planetary
from .duty import DutyCycle, checked_duty
from .friction import Friction
from .load import Load
from .oil import Oil
from .result import USUAL_POINTS, Analysis, MaterialChoice
from .wear_model import WearModel


@dataclass(frozen=True, kw_only=True)
class PlanetaryAnalysis:
    """One planet's two meshes. `total_loss` in W and `efficiency` cover every planet's."""

    sun_planet: Analysis
    planet_ring: Analysis
    total_loss: float
    efficiency: float


def analyze_planetary(
    planetary: Planetary,
    load: Load,
    *,
    materials: MaterialChoice = "steel",
    roughness: float | Sequence[float] = 0.6,
    friction: Friction = 0.05,
    oil: Oil | None = None,
    wear: WearModel | None = None,
    duty: DutyCycle | None = None,
    points: int = USUAL_POINTS,
) -> PlanetaryAnalysis:
    """Like `analyze`, with `load` and `duty` on the set's input. The planets share it equally.

    `materials` and `roughness` are one value for all the gears, or (sun, planet, ring).
    """
    planets = checks.instance("planetary", planetary, Planetary).planets
    loads = _mesh_loads(planetary, checks.instance("load", load, Load))
    steps = checks.optional(checked_duty, "duty", duty)
    made_of, finishes = _three("materials", materials), _three("roughness", roughness)
    if wear is not None and checks.instance("wear", wear, WearModel).contacts_per_turn != (1, 1):
        raise GearError("a set's contacts_per_turn follow from its planets; leave them out")

    # A planet meets the sun with one flank and the ring with the other, so once a turn each.
    meshes = (
        ("sun and planet", planetary.sun_planet, (planets, 1)),
        ("planet and ring", planetary.planet_ring, (1, planets)),
    )
    results = []
    for index, (name, pair, contacts) in enumerate(meshes):
        with located(name):
            result = Analysis(
                pair,
                loads[index],
                materials=made_of[index : index + 2],
                roughness=finishes[index : index + 2],
                friction=friction,
                oil=oil,
                wear=wear and wear.replace(contacts_per_turn=contacts),
                duty=steps and [(_mesh_loads(planetary, s)[index], hours) for s, hours in steps],
                points=points,
            )
        results.append(result)
    loss = planets * sum(result.losses.total for result in results)
    return PlanetaryAnalysis(
        sun_planet=results[0],
        planet_ring=results[1],
        total_loss=loss,
        efficiency=1 - loss / (1000 * load.power),
    )


def _mesh_loads(planetary: Planetary, load: Load) -> tuple[Load, Load]:
    sun, planet, ring = planetary.sun.teeth, planetary.planet.teeth, planetary.ring.teeth
    torque = load.torque / planetary.planets
    if planetary.fixed == "sun":
        torque *= sun / ring
    speed = load.speed * abs(planetary.speeds["sun"] - planetary.speeds["carrier"])
    return (
        load.replace(speed=speed, torque=torque),
        load.replace(speed=speed * sun / planet, torque=torque * planet / sun),
    )


def _three(name: str, value: object) -> tuple[Any, ...]:
    if not checks.is_sequence(value):
        return (value,) * 3
    return checks.sequence(f"a set's {name}, (sun, planet, ring),", value, 3, 3)
