"""The side walls of a solid. Faces share their edges from the start, so nothing needs sewing."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.Geom import Geom_BSplineSurface, Geom_CylindricalSurface, Geom_Surface
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Curve, Geom2d_Line
from OCP.gp import gp_Dir2d, gp_Pnt2d, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TopoDS import TopoDS_Face, TopoDS_Iterator, TopoDS_Shape
from scipy.interpolate import make_interp_spline

from ..arrays import Floats, Points
from ..curves import Arc, Line, Segment, Spline
from .edges import (
    BUILDER,
    TOLERANCE,
    Level,
    arc_frame,
    edge,
    knot_arrays,
    point,
    space_spline,
    turning,
    wire,
)

_HELIX_DEGREE = 5


@dataclass(frozen=True)
class Wall:
    """Faces that look away from what their anticlockwise outline encloses."""

    faces: list[TopoDS_Shape]
    bottom: TopoDS_Shape
    top: TopoDS_Shape


def straight_wall(bottom: TopoDS_Shape, height: float, lean: float = 0) -> Wall:
    prism = BRepPrimAPI_MakePrism(bottom, gp_Vec(lean, 0, height))
    faces, walk = [], TopoDS_Iterator(prism.Shape())
    while walk.More():
        faces.append(walk.Value().Reversed())  # a swept wire's faces look inwards
        walk.Next()
    return Wall(faces, bottom, prism.LastShape())


@dataclass(frozen=True)
class _Screw:
    """A screw motion as a spline: a swept point's poles are that point times `turns`."""

    turns: Points
    heights: Floats
    knots: Floats

    @classmethod
    def between(cls, bottom: Level, top: Level, radius: float) -> "_Screw":
        twist = top.turn - bottom.turn
        spans = 1
        while True:
            along = np.linspace(0, 1, spans + 1)
            ends = [
                [(n, (1j * twist) ** n * cmath.exp(1j * twist * end)) for n in (1, 2)]
                for end in (0, 1)
            ]
            spline = make_interp_spline(
                along, np.exp(1j * twist * along), _HELIX_DEGREE, bc_type=(ends[0], ends[1])
            )
            probes = np.linspace(0, 1, 4 * spans + 1)
            # Helical edges must lie on the true cylinders of tip and root.
            error = radius * np.abs(spline(probes) - np.exp(1j * twist * probes)).max()
            if error < TOLERANCE / 2:
                break
            spans = math.ceil(spans * (3 * error / TOLERANCE) ** (1 / (_HELIX_DEGREE + 1)))
        rises = np.convolve(spline.t[1:-1], np.ones(_HELIX_DEGREE), "valid") / _HELIX_DEGREE
        turns = np.asarray(spline.c, complex) * cmath.exp(1j * bottom.turn)
        return cls(turns, bottom.z + rises * (top.z - bottom.z), spline.t)


def helical_wall(pitch: Sequence[Segment], teeth: int, bottom: Level, top: Level) -> Wall:
    screw = _Screw.between(bottom, top, max(abs(segment.start) for segment in pitch))
    motions = [turning(2 * np.pi * index / teeth) for index in range(teeth)]
    helices = [
        space_spline(segment.start * screw.turns, screw.heights, screw.knots, _HELIX_DEGREE)
        for segment in pitch
    ]
    curves = (helix.Transformed(motion) for motion in motions for helix in helices)
    risers = [
        edge(curve, 1, start, end)
        for curve, start, end in zip(curves, bottom.vertices, top.vertices, strict=True)
    ]
    templates = [_swept(segment, screw, bottom, top) for segment in pitch]
    surfaces = ((s.Transformed(motion), borders) for motion in motions for s, borders in templates)
    sides = zip(bottom.edges, risers[1:] + risers[:1], top.edges, risers, strict=True)
    faces = []
    for (surface, borders), edges in zip(surfaces, sides, strict=True):
        face = TopoDS_Face()
        BUILDER.MakeFace(face, surface, TOLERANCE)
        for side, border in zip(edges, borders, strict=True):
            BUILDER.UpdateEdge(side, border, face, TOLERANCE)
        BUILDER.Add(face, wire([edges[0], edges[1], edges[2].Reversed(), edges[3].Reversed()]))
        faces.append(face)
    return Wall(faces, bottom.wire, top.wire)


def _swept(
    segment: Segment, screw: _Screw, bottom: Level, top: Level
) -> tuple[Geom_Surface, list[Geom2d_Curve]]:
    """A segment's surface, and its bottom, far, top and near edges in that surface's parameters."""
    if isinstance(segment, Arc):
        frame = arc_frame(segment.moved(cmath.exp(1j * bottom.turn)), bottom.z)
        surface = Geom_CylindricalSurface(frame, segment.radius)
        return surface, _borders(segment.sweep, complex(top.turn - bottom.turn, top.z - bottom.z))
    last = 1.0
    if isinstance(segment, Line):
        last = abs(segment.end - segment.start)
        segment = Spline(np.array([segment.start, segment.end]), np.repeat([0, last], 2), 1)
    assert isinstance(segment, Spline), "chains are for sections"
    poles = TColgp_Array2OfPnt(1, len(segment.points), 1, len(screw.turns))
    for row, swept in enumerate(np.outer(segment.points, screw.turns).tolist(), 1):
        for column, (pole, z) in enumerate(zip(swept, screw.heights.tolist(), strict=True), 1):
            poles.SetValue(row, column, point(pole, z))
    (u_knots, u_counts), (v_knots, v_counts) = map(knot_arrays, (segment.knots, screw.knots))
    surface = Geom_BSplineSurface(
        poles, u_knots, v_knots, u_counts, v_counts, segment.degree, _HELIX_DEGREE
    )
    return surface, _borders(last, 1j)


def _borders(length: float, rise: complex) -> list[Geom2d_Curve]:
    def level(start: complex) -> Geom2d_Curve:
        return Geom2d_Line(gp_Pnt2d(start.real, start.imag), gp_Dir2d(1, 0))

    def riser(start: float) -> Geom2d_Curve:
        if rise == 1j:
            return Geom2d_Line(gp_Pnt2d(start, 0), gp_Dir2d(0, 1))
        poles = TColgp_Array1OfPnt2d(1, 2)
        poles.SetValue(1, gp_Pnt2d(start, 0))
        poles.SetValue(2, gp_Pnt2d(start + rise.real, rise.imag))
        return Geom2d_BSplineCurve(poles, *knot_arrays(np.array([0.0, 0, 1, 1])), 1)

    return [level(0), riser(length), level(rise), riser(0)]
