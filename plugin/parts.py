"""What any design is made of, whichever file it goes to."""

from .analysis.planetary import PlanetaryAnalysis
from .analysis.result import Analysis
from .analysis.summary import (
    Parts,
    gear_figures,
    pair_figures,
    planetary_figures,
    planetary_result_figures,
    result_figures,
)
from .geometry.errors import GearError, shown
from .geometry.pair import Pair
from .geometry.placement import Placed
from .geometry.planetary import Planetary
from .geometry.toothed import Toothed
from .stored import Design


def checked_design(design: object) -> Design:
    if not isinstance(design, Design):
        raise GearError(
            "expected a gear, a pair, a planetary set or the result of analyze, "
            f"got {shown(design)}"
        )
    return design


def placed_parts(design: Design, angle: float = 0) -> list[Placed]:
    if isinstance(design, Toothed):
        return [Placed("gear", design)]
    if isinstance(design, PlanetaryAnalysis):
        return design.planetary._placed(angle)
    return (design.pair if isinstance(design, Analysis) else design)._placed(angle)


def figures_of(design: Design) -> Parts:
    """The figures by part. The first part is the whole design."""
    if isinstance(design, Analysis):
        return result_figures(design)
    if isinstance(design, PlanetaryAnalysis):
        return planetary_result_figures(design)
    if isinstance(design, Pair):
        return pair_figures(design)
    if isinstance(design, Planetary):
        return planetary_figures(design)
    return {"gear": gear_figures(design)}
