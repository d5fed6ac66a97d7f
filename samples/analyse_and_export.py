"""Analyse a pair and write it to STEP with its results. CQ-editor's own export would drop them."""

from pathlib import Path

import cq_evolute as ev

pair = ev.Pair.of(module=2, teeth=(40, 80), width=20, profile=ev.Evolute(k=5), backlash=0.08)
result = ev.analyze(pair, ev.Load(speed=1000, torque=100))

out = Path("out")
out.mkdir(exist_ok=True)
ev.export_step(result, out / "pair.step", attributes={"project": "Conveyor drive"})

stored = ev.read_attributes(out / "pair.step")["pair"]
print(f"{stored['max_pressure_MPa']:.1f} MPa, efficiency {stored['efficiency']:.4f}")
print(f"written to {out.resolve()}")
if "show_object" in globals():
    show_object(pair.assembly(), name="pair")
