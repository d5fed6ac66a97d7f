"""A gear worked further with ordinary CadQuery: a recessed web, holes, and a chamfered bore."""

import cadquery as cq

import cq_evolute  # noqa: F401  (adds the Workplane methods)

wheel = (
    cq.Workplane()
    .involuteGear(module=2, teeth=48, width=14)
    .faces(">Z")
    .workplane()
    .circle(40)
    .circle(15)
    .cutBlind(-5)
    .faces("<Z")
    .workplane()
    .polarArray(27.5, 0, 360, 6)
    .hole(14)
    .faces(">Z")
    .workplane(origin=(0, 0, 0))
    .cskHole(16, 18, 90)
)

print(f"volume: {wheel.val().Volume():.0f} mm³")
if "show_object" in globals():
    show_object(wheel, name="wheel")
