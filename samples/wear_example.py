"""The published example of the wear model, with our findings beside the published ones.

The publication prints the polyamides' moduli at a tenth of what they are, and computes with them;
so does this script. Its life ratios do not follow from its constants. Nothing is tuned here.
"""

from pathlib import Path

import cq_evolute as ev

FRICTIONS = [0.05, 0.1, 0.15, 0.17, 0.2, 0.3, 0.4]
carbon = ev.Material.named("PA6-30CF").replace(elastic_modulus=520)
glass = ev.Material.named("PA6-30GF").replace(elastic_modulus=390)
PAIRINGS = {
    "steel pair": ("38KhMYuA", "40Kh"),
    "carbon wheel": ("steel-45", carbon),
    "carbon pinion": (carbon, "steel-45"),
    "glass wheel": ("steel-45", glass),
    "glass pinion": (glass, "steel-45"),
}

# The tips are rounded by 0.2 modules, so contact ends at d + 1.6 m.
pair = ev.Pair.of(module=4, teeth=(20, 60), width=20, tip_diameter=(86.4, 246.4))
load = ev.Load(speed=1000, torque=4, factor=1.2)

results, lives = {}, {}
for method in ("constant", "block"):
    print(f"\nLife in hours, {method} contact, at a friction coefficient of")
    print(" " * 14 + "".join(f"{friction:>10}" for friction in FRICTIONS))
    model = ev.WearModel(allowed=0.5, method=method, dwell="pitch")
    for name, materials in PAIRINGS.items():
        results[name] = ev.analyze(pair, load, materials=materials, friction=0.3, wear=model)
        swept = ev.sweep(results[name], "friction", FRICTIONS)
        lives[method, name] = {f: result.wear.life for f, result in swept.built.items()}
        print(f"{name:14}" + "".join(f"{life:10.0f}" for life in lives[method, name].values()))


def life_ratio(name, other, *frictions):
    ratios = (lives["constant", name][f] / lives["constant", other][f] for f in frictions)
    return " to ".join(f"{ratio:.2f}" for ratio in ratios)


def block_gain(*names):
    return ", ".join(f"{lives['block', n][0.3] / lives['constant', n][0.3]:.2f}" for n in names)


steel = results["steel pair"]
peak = steel.path.pressure.argmax()
at_entry = list(steel.path.pairs_in_contact[peak - 1 : peak + 1]) == [2, 1]
eased = [
    steel.max_pressure / results[name].max_pressure for name in ("carbon wheel", "glass wheel")
]
findings = [
    ("Finding", "Published", "Ours"),
    ("Highest pressure at entry to single contact", "yes", "yes" if at_entry else "no"),
    ("Pressure, steel over carbon, over glass", "about 16, 18", f"{eased[0]:.1f}, {eased[1]:.1f}"),
    (
        "Life, carbon wheel over steel, f 0.1 to 0.4",
        "3.45 to 10.2",
        life_ratio("carbon wheel", "steel pair", 0.1, 0.4),
    ),
    (
        "Life, carbon pinion over steel, f 0.1 to 0.4",
        "10.3 to 3.7",
        life_ratio("carbon pinion", "steel pair", 0.1, 0.4),
    ),
    (
        "Life, glass wheel over steel, f 0.17 to 0.4",
        "about 1",
        life_ratio("glass wheel", "steel pair", 0.17, 0.4),
    ),
    (
        "Life, glass pinion over steel, f 0.1 to 0.4",
        "far below 1",
        life_ratio("glass pinion", "steel pair", 0.1, 0.4),
    ),
    (
        "Life, carbon wheel over carbon pinion, f 0.15",
        "1",
        life_ratio("carbon wheel", "carbon pinion", 0.15),
    ),
    (
        "Block over constant, polymer pinion (calibrated)",
        "1.2 to 1.3",
        block_gain("carbon pinion", "glass pinion"),
    ),
    ("Block over constant, polymer wheel", "near 1.0", block_gain("carbon wheel", "glass wheel")),
]
print()
for finding, published, ours in findings:
    print(f"{finding:50}{published:15}{ours}")

Path("out").mkdir(exist_ok=True)
ev.compare(results).plot(
    "life",
    "worn_pressure",
    "pinion_wear",
    "wheel_wear",
    "pinion_worn_tooth",
    "wheel_worn_tooth",
    path="out/wear_example.png",
)

# Wear in pure rolling needs a yield strength, and the surface's cycles to failure, which is not
# published. Both values here only illustrate.
hard = [ev.Material.named(name).replace(yield_strength=800) for name in PAIRINGS["steel pair"]]
rolling = steel.replace(materials=hard, wear=ev.WearModel(cycles_to_failure=1e4))
rolling.plot("pitch_wear_strength", "pitch_wear_pressure", path="out/pitch_wear.png")
print("\nWrote out/wear_example.png and out/pitch_wear.png")
