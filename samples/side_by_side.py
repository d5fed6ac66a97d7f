"""Three profiles side by side, each in its colour."""

import cadquery as cq

import cq_evolute as ev

profiles = {
    "involute": (ev.Involute(), "steelblue"),
    "evolute k=5": (ev.Evolute(k=5), "orange"),
    "evolute k=2": (ev.Evolute(k=2), "seagreen"),
}

row = cq.Assembly()
for place, (name, (profile, colour)) in enumerate(profiles.items()):
    gear = ev.Gear(module=3, teeth=18, width=10, profile=profile, body=ev.Body(bore=15))
    row.add(gear.solid(), name=name, color=cq.Color(colour), loc=cq.Location((65 * place, 0, 0)))
    print(f"{name}: tips {gear.tip_thickness:.2f} mm thick")

if "show_object" in globals():
    show_object(row, name="profiles")
