"""Fits B-splines to exact curves, with few poles and a measured error."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import make_interp_spline

from .arrays import Floats, Points, cross
from .curves import Line, Spline, Trace
from .errors import GearError

DEGREE = 5
_PROBES = np.linspace(0, 1, 12, endpoint=False)
_SAFETY = 0.7
_MOST_SPANS = 400
# A second-order one-sided difference gives the end tangents.
_STEP = 1e-5
_STENCIL = np.array([0, _STEP, 2 * _STEP])
_WEIGHTS = np.array([-1.5, 2, -0.5]) / _STEP


def spline_along(trace: Trace, tolerance: float) -> Spline | Line:
    """A spline that meets the curve's ends and end tangents; a line if the curve is straight."""
    spans = [_fit_span(trace, low, high, tolerance) for low, high in pairwise(trace.stops)]
    poles, knots = spans[0]
    for next_poles, next_knots in spans[1:]:
        # Stretching the next span's parameter until the speeds agree lets the joint be C1, which
        # OpenCascade's offsets and fillets need. The curvature is still free to jump there.
        speed = abs(poles[-1] - poles[-2]) / (knots[-1] - knots[-DEGREE - 2])
        next_speed = abs(next_poles[1] - next_poles[0]) / next_knots[DEGREE + 1]
        later = knots[-1] + next_knots[DEGREE + 1 :] * next_speed / speed
        poles, knots = np.concatenate([poles[:-1], next_poles[1:]]), np.append(knots[:-2], later)
    chord = poles[-1] - poles[0]
    if np.abs(cross(chord / abs(chord), poles - poles[0])).max() < 1e-4 * tolerance:
        return Line(complex(poles[0]), complex(poles[-1]))
    return Spline(poles, knots / knots[-1], DEGREE)


def _fit_span(trace: Trace, low: float, high: float, tolerance: float) -> tuple[Points, Floats]:
    def exact(along: Floats) -> Points:
        return trace.points(low + along * (high - low))

    start_tangent, end_tangent = exact(np.array([_STENCIL, 1 - _STENCIL])) @ _WEIGHTS
    ends = ([(1, start_tangent)], [(1, -end_tangent)])
    breaks = np.array([0.0, 1.0])
    while len(breaks) < _MOST_SPANS:
        knots = np.concatenate([np.zeros(DEGREE), breaks, np.ones(DEGREE)])
        sites = np.convolve(knots[1:-1], np.ones(DEGREE), "valid") / DEGREE
        sites = np.concatenate([[0], sites[2:-2], [1]])
        probes = breaks[:-1, None] + np.diff(breaks)[:, None] * _PROBES
        values = exact(np.append(sites, probes))
        spline = make_interp_spline(sites, values[: len(sites)], DEGREE, knots, ends)
        errors = np.abs(spline(probes) - values[len(sites) :].reshape(probes.shape)).max(axis=1)
        if errors.max() <= _SAFETY * tolerance:
            return np.asarray(spline.c, complex), knots
        split = errors > max(_SAFETY * tolerance, errors.max() / 2)
        breaks = np.sort(np.append(breaks, probes[split, len(_PROBES) // 2]))
    raise GearError(
        f"the flank is too rough for a smooth face within {tolerance:g} mm; "
        "raise the tolerance, or smooth the profile's table"
    )
