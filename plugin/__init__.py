"""Involute and evolute gears for CadQuery: exact solids, analysed, with the results in STEP.

Names load on first use, so that the command line starts fast and analysis never imports
OpenCascade. The names in `__all__` are the public ones; the modules behind them may move.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from . import editor, import_hooks, methods

if TYPE_CHECKING:
    from .analysis.bearings import Bearing
    from .analysis.designer.optimize import optimize
    from .analysis.friction import ZoneFriction
    from .analysis.housing import Housing
    from .analysis.load import Load
    from .analysis.materials import Material
    from .analysis.oil import Oil
    from .analysis.planetary import PlanetaryAnalysis, analyze_planetary
    from .analysis.result import Analysis, analyze
    from .analysis.sweeps import Sweep, sweep, sweep_k
    from .analysis.tooth_root import form_factors
    from .analysis.transmission import TransmissionError, transmission_error
    from .analysis.wear_model import WearModel
    from .comparison import Comparison, compare
    from .figures import plot
    from .files.export import export
    from .geometry.body import Body
    from .geometry.errors import GearError
    from .geometry.gear import Gear
    from .geometry.pair import Pair
    from .geometry.planetary import Planetary
    from .geometry.profile import Profile
    from .geometry.profiles import Evolute, Involute, PolynomialProfile
    from .geometry.rack import Rack
    from .geometry.ring import RingGear
    from .geometry.shifts import shifts_for_center_distance
    from .geometry.tabulated import TabulatedProfile
    from .step.reader import load_design, read_attributes
    from .step.writer import export_step

__version__ = "0.1.0"

__all__ = [
    "Analysis",
    "Bearing",
    "Body",
    "Comparison",
    "Evolute",
    "Gear",
    "GearError",
    "Housing",
    "Involute",
    "Load",
    "Material",
    "Oil",
    "Pair",
    "Planetary",
    "PlanetaryAnalysis",
    "PolynomialProfile",
    "Profile",
    "Rack",
    "RingGear",
    "Sweep",
    "TabulatedProfile",
    "TransmissionError",
    "WearModel",
    "ZoneFriction",
    "analyze",
    "analyze_planetary",
    "compare",
    "export",
    "export_step",
    "form_factors",
    "load_design",
    "optimize",
    "plot",
    "read_attributes",
    "shifts_for_center_distance",
    "sweep",
    "sweep_k",
    "transmission_error",
]

_HOMES = {
    "analysis.bearings": "Bearing",
    "analysis.designer.optimize": "optimize",
    "analysis.friction": "ZoneFriction",
    "analysis.housing": "Housing",
    "analysis.load": "Load",
    "analysis.planetary": "PlanetaryAnalysis analyze_planetary",
    "analysis.materials": "Material",
    "analysis.oil": "Oil",
    "analysis.result": "Analysis analyze",
    "analysis.sweeps": "Sweep sweep sweep_k",
    "analysis.tooth_root": "form_factors",
    "analysis.transmission": "TransmissionError transmission_error",
    "analysis.wear_model": "WearModel",
    "comparison": "Comparison compare",
    "figures": "plot",
    "files.export": "export",
    "geometry.body": "Body",
    "geometry.errors": "GearError",
    "geometry.gear": "Gear",
    "geometry.pair": "Pair",
    "geometry.planetary": "Planetary",
    "geometry.profile": "Profile",
    "geometry.profiles": "Evolute Involute PolynomialProfile",
    "geometry.rack": "Rack",
    "geometry.ring": "RingGear",
    "geometry.shifts": "shifts_for_center_distance",
    "geometry.tabulated": "TabulatedProfile",
    "step.reader": "load_design read_attributes",
    "step.writer": "export_step",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        for home, names in _HOMES.items():
            if name in names.split():
                globals()[name] = getattr(import_module(f".{home}", __name__), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)


editor.keep_libraries_loaded()
for _module, _attach in methods.ATTACHMENTS.items():
    import_hooks.when_imported(_module, _attach)
