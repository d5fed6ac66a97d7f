"""The profiles that a formula describes."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.polynomial import polynomial

from . import checks, limits
from .advice import nearest_working
from .arrays import Floats
from .profile import Flank, Profile, checked_pressure_angle


class Involute(Profile):
    """The straight rack.

    >>> round(Involute().root_radius, 3)
    0.38
    """

    kind = "involute"

    def __init__(
        self,
        pressure_angle: float = 20,
        *,
        addendum: float = 1.0,
        dedendum: float | None = None,
        root_radius: float | None = None,
    ) -> None:
        self.pressure_angle = checked_pressure_angle("pressure_angle", pressure_angle)
        self._finish(addendum, dedendum, root_radius)

    @property
    def _is_straight(self) -> bool:
        return True

    def _shape(self, depth: Floats) -> Flank:
        slope, zero = math.tan(math.radians(self.pressure_angle)), 0 * depth
        return Flank(slope * depth, zero + slope, zero)


class Evolute(Profile):
    """Pavlov's rack: the flank's centre of curvature stays `k` modules from the pitch point.

    A smaller `k` slides less and loses contact ratio; a very large one is the involute.

    >>> round(Evolute(k=2).dedendum, 4)
    1.0866
    """

    kind = "evolute"

    def __init__(
        self,
        k: float,
        *,
        pressure_angle: float = 20,
        addendum: float = 1.0,
        dedendum: float | None = None,
        root_radius: float | None = None,
    ) -> None:
        self.k = checks.positive("k", k, low=1e-3)
        self.pressure_angle = checked_pressure_angle("pressure_angle", pressure_angle)
        # With this constant, sin α = 1/cosh(_start − s/k) at the distance s along the normal.
        self._start = -math.log(math.tan(math.radians(self.pressure_angle) / 2))
        self._finish(addendum, dedendum, root_radius)

    @property
    def label(self) -> str:
        return f"evolute {self.pressure_angle:.4g}° k={self.k:.4g}"

    def _domain(self) -> float:
        # The flank turns through a right angle at the depth k·_start.
        return min(0.999 * self.k * self._start, super()._domain())

    def _shape(self, depth: Floats) -> Flank:
        k, start = self.k, self._start
        # Newton on the rising, concave s − h·cosh(start − s/k) converges from below at every depth.
        ratio = depth / k
        reduced = ratio * math.cosh(start) / (1 + ratio * math.sinh(start))
        for _ in range(40):
            rest = start - reduced
            step = (ratio * np.cosh(rest) - reduced) / (1 + ratio * np.sinh(rest))
            reduced = reduced + step
            if step.max(initial=0) < 1e-8:
                break
        rest = start - reduced
        # log1p keeps the travel exact when k is huge.
        growth = 2 * np.sinh(reduced / 2) ** 2 - np.sinh(reduced) / math.tanh(start)
        offset = -k * (np.log1p(growth) + reduced * np.tanh(rest))
        slope = 1 / np.sinh(rest)
        return Flank(offset, slope, slope * (1 + slope * slope) / (k * slope + depth))

    def _own_remedies(self, addendum: float) -> dict[str, float | None]:
        def build(k: float) -> Evolute:
            return Evolute(k, pressure_angle=self.pressure_angle, addendum=addendum)

        return {"k": nearest_working(build, self.k, [4, 16, 64, 1024], 1e-2)}


class PolynomialProfile(Profile):
    """The rack y = c1·h + c2·h² + … for h ≥ 0, in modules.

    >>> round(PolynomialProfile((0.364, 0.07)).pressure_angle, 1)
    20.0
    """

    kind = "polynomial"

    def __init__(
        self,
        coefficients: Sequence[float],
        *,
        addendum: float = 1.0,
        dedendum: float | None = None,
        root_radius: float | None = None,
    ) -> None:
        given = checks.sequence("coefficients", coefficients, 1, limits.MAX_COEFFICIENTS)
        self.coefficients = tuple(checks.number("a coefficient", c, -1e6, 1e6) for c in given)
        self.pressure_angle = checked_pressure_angle(
            "the pressure angle, whose tangent is the first of the coefficients,",
            math.degrees(math.atan(self.coefficients[0])),
        )
        self._derivatives = [polynomial.polyder((0.0, *self.coefficients), n) for n in range(3)]
        self._finish(addendum, dedendum, root_radius)

    @property
    def _is_straight(self) -> bool:
        return not any(self.coefficients[1:])

    def _shape(self, depth: Floats) -> Flank:
        return Flank(*(np.asarray(polynomial.polyval(depth, c), float) for c in self._derivatives))
