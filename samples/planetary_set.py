"""A herringbone planetary set, and the losses of its two meshes."""

import cq_evolute as ev

gearset = ev.Planetary(
    module=2,
    sun=21,
    planet=18,
    planets=3,
    width=16,
    helix_angle=25,
    herringbone=True,
    backlash=0.1,
    profile=ev.Evolute(k=8),
    sun_body=ev.Body(bore=14, keyway=True),
    planet_body=ev.Body(bore=12),
)

print(f"ratio: {gearset.ratio:.4f}")
loads = ev.planetary_loads(gearset, ev.Load(speed=3000, torque=40))
for pair, load in zip((gearset.sun_planet, gearset.planet_ring), loads, strict=True):
    loss = gearset.planets * ev.analyze(pair, load).losses.total
    print(f"{pair.pinion.teeth}/{pair.wheel.teeth} teeth: {loss:.1f} W of sliding loss")

if "show_object" in globals():
    show_object(gearset.assembly(angle=10), name="planetary")
