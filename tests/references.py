"""Figures to meet, each with its source. Tolerances follow from the digits that a source gives."""

import cq_evolute as ev

# Computed from the same theory by a separate program; not a measurement.
# Module 2, 40/80 teeth, 20 mm wide, 100 N·m at 1000 rpm, steel. Keyed by pressure angle and k.
SIX_PROFILES_KEYS = (
    "root_radius", "dedendum", "contact_ratio", "loss_factor", "max_pressure",
    "max_sliding_velocity", "worst_specific_sliding", "worst_sliding_coefficient",
    "convex_concave_share",
)  # fmt: skip
SIX_PROFILES = {
    (15, 2): (0.2226, 1.25, 1.1931, 0.0638, 821.9, 0.5403,
              (-0.1461, -0.1393), (-0.268, -0.2449), 1),
    (15, 5): (0.38, 1.25, 1.5514, 0.0781, 821.9, 0.7361,
              (-0.3832, -0.3357), (-0.615, -0.4982), 1),
    (15, None): (0.3373, 1.25, 2.1165, 0.1229, 791.0, 1.0572,
                 (-2.7868, -1.2573), (-2.7868, -1.2573), 0),
    (20, 2): (0.2, 1.0866, 1.1009, 0.0634, 724.9, 0.4717,
              (-0.1183, -0.1135), (-0.194, -0.1814), 1),
    (20, 5): (0.2988, 1.25, 1.3612, 0.0681, 724.9, 0.6188,
              (-0.2642, -0.24), (-0.3778, -0.3296), 1),
    (20, None): (0.38, 1.25, 1.7696, 0.094, 737.1, 0.8466,
                 (-0.9751, -0.6804), (-0.9751, -0.6804), 0),
}  # fmt: skip
LOAD = ev.Load(speed=1000, torque=100)


def profile_of(angle, k):
    return ev.Involute(angle) if k is None else ev.Evolute(k, pressure_angle=angle)


def usual_pair(angle=20, k=None, **options):
    return ev.Pair.of(2, (40, 80), 20, **{"profile": profile_of(angle, k)} | options)


def fzg_c(**options):
    """The FZG type C test gears. Figures are GEARpie's (C. Fernandes, commit cb30c91)."""
    pair = ev.Pair.of(4.5, (16, 24), 14, shift=(0.1817, 0.1715), tip_diameter=(82.6353, 118.5435))
    # 16.684661 mPa·s, set through the viscosity at 40 °C.
    oil = ev.Oil(
        viscosity_40=16.684661,
        viscosity_100=4,
        density=1000,
        temperature=40,
        pressure_viscosity=25.97112,
        friction_factor=0.846,
    )
    options = {"oil": oil, "roughness": (0.4, 0.31), "friction": "schlenk"} | options
    return ev.analyze(pair, ev.Load(speed=1500, torque=200), **options)


def h501():
    """The H501 helical test gears, from GEARpie likewise."""
    pair = ev.Pair.of(
        3.5,
        (20, 30),
        23,
        shift=(0.1809, 0.0891),
        helix_angle=15,
        tip_diameter=(80.735633, 116.3277),
    )
    return ev.analyze(pair, ev.Load(speed=1500, torque=200))


def iso_example(shift=(0.1178, -0.0275)):
    """ISO/TR 6336-30 Example 1, through third parties' transcriptions, at the generating shifts."""
    profile = ev.Involute(dedendum=1.4, root_radius=0.39)
    pair = ev.Pair.of(
        8,
        (17, 103),
        100,
        profile=profile,
        shift=shift,
        helix_angle=15.8,
        center_distance=500,
        tip_diameter=(159.66, 872.35),
    )
    return ev.analyze(pair, ev.Load(speed=360, torque=9000))


def wear_example(materials=("38KhMYuA", "40Kh"), friction=0.3, **model):
    """The example of the wear model's publication. Contact ends at d + 1.6 m."""
    pair = ev.Pair.of(4, (20, 60), 20, tip_diameter=(86.4, 246.4))
    load = ev.Load(speed=1000, torque=4, factor=1.2)
    return ev.analyze(
        pair, load, materials=materials, friction=friction, wear=ev.WearModel(**model)
    )
