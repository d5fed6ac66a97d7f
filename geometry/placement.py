"""Gears in their places, as sections or as an assembly."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from shapely import Polygon, affinity

from .drawing import PART_COLOURS
from .toothed import Toothed

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True)
class Placed:
    """A gear turned about its own axis by `turn` radians, then moved to `centre` and up by `lift`."""

    name: str
    gear: Toothed
    colour: str = PART_COLOURS[0]
    turn: float = 0.0
    centre: complex = 0j
    lift: float = 0.0

    def section(self, z: float, tolerance: float | None) -> Polygon:
        return self.moved(self.gear.section(z - self.lift, tolerance))

    def moved(self, section: Polygon) -> Polygon:
        cos, sin = math.cos(self.turn), math.sin(self.turn)
        matrix = (cos, -sin, sin, cos, self.centre.real, self.centre.imag)
        return affinity.affine_transform(section, matrix)


def assemble(name: str, parts: Sequence[Placed], tolerance: float | None) -> "cq.Assembly":
    import cadquery as cq

    assembly = cq.Assembly(name=name)
    solids: dict[tuple[Toothed, str], cq.Solid] = {}
    for part in parts:
        # Planets share one solid; a pinion and an equal wheel stay two parts.
        key = part.gear, part.colour
        if key not in solids:
            solids[key] = part.gear.solid(tolerance)
        where = cq.Vector(part.centre.real, part.centre.imag, part.lift)
        location = cq.Location(where, cq.Vector(0, 0, 1), math.degrees(part.turn))
        red, green, blue = (channel / 255 for channel in bytes.fromhex(part.colour[1:]))
        assembly.add(solids[key], name=part.name, loc=location, color=cq.Color(red, green, blue))
    return assembly
