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
result = ev.analyze_planetary(gearset, ev.Load(speed=3000, torque=40))
print(f"sliding loss: {result.total_loss:.1f} W, efficiency {result.efficiency:.4f}")
print(f"highest pressure on the sun: {result.sun_planet.max_pressure:.0f} MPa")

if "show_object" in globals():
    show_object(gearset.assembly(angle=10), name="planetary")
