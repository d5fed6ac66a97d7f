"""Draws the README's two pictures. `make pictures` runs this on a virtual screen."""

from pathlib import Path

import cadquery as cq
from cadquery.vis import show

import cq_evolute as ev

HERE = Path(__file__).parent

profiles = {
    "involute": ev.Involute(),
    "evolute, k = 5": ev.Evolute(5),
    "evolute, k = 2": ev.Evolute(2),
}
pairs = {name: ev.Pair.of(2, (40, 80), 20, profile=profile) for name, profile in profiles.items()}
comparison = ev.compare(pairs, ev.Load(speed=1000, torque=100))
comparison.plot(
    "pinion_teeth", "pinion_specific_sliding", "k_contact_ratio", path=HERE / "comparison.png"
)

evolute = ev.Evolute(5)
hub = ev.Body(
    16, keyway=True, hub_diameter=30, hub_length=8, bolt_holes=6, bolt_diameter=7, bolt_circle=46
)
helical = ev.Pair.of(
    2, (15, 33), 14, profile=evolute, helix_angle=25, body=(ev.Body(10, flat=1), hub)
)
gearset = ev.Planetary(
    2, sun=15, planet=15, planets=3, width=16, profile=evolute, helix_angle=30, herringbone=True,
    sun_body=ev.Body(10, keyway=True), planet_body=ev.Body(12),
)  # fmt: skip
rack = ev.Pair.of(2, (18, 13), 12, rack=True, body=ev.Body(12, keyway=True))

scene = cq.Assembly()
scene.add(helical.assembly(), name="helical", loc=cq.Location((-160, 0, 0)))
scene.add(gearset.assembly(), name="planetary")
scene.add(rack.assembly(), name="rack", loc=cq.Location((115, -5, 0), (0, 0, 1), 90))
show(
    scene,
    screenshot=str(HERE / "solids.png"),
    interact=False,
    width=1700,
    height=520,
    trihedron=False,
    gradient=False,
    bgcolor=(1, 1, 1),
    tolerance=0.01,
    edges=False,
    specular=False,
    position=(-10, -330, 380),
    focus=(-10, 0, 2),
    viewup=(0, 0, 1),
    roll=0,
    elevation=0,
    azimuth=0,
    zoom=2.4,
)
