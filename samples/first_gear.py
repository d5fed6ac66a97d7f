"""A first gear. Open this in CQ-editor and render it, or run it with Python."""

import cadquery as cq

import cq_evolute as ev

gear = cq.Workplane().evoluteGear(
    module=2, teeth=24, width=12, k=5, helix_angle=20, body=ev.Body(bore=12, keyway=True)
)

print(f"volume: {gear.val().Volume():.0f} mm³")
if "show_object" in globals():
    show_object(gear, name="gear")
