r"""What assuming a constant hazard costs when lives are really Weibull.

A system's *safe time* is the age at which its reliability falls to a required ``p``. A planner who
knows only the components' mean life assumes exponential lives; in truth they are Weibull, with
the same mean and some other shape (Varner 1975). Components are independent and identical.

Every function describes the system by ``arrangement``: ``"series"`` or ``"parallel"`` with ``n``
components, or any system from ``reliab.systems``. With neither argument the system is a single
component. Numbers broadcast.
"""

from reliab.robustness._regions import peak_shape, region_case, robust_shapes
from reliab.robustness._safe_time import (
    ConstantHazardCost,
    constant_hazard_cost,
    safe_time,
    safe_time_error,
)

__all__ = [
    "ConstantHazardCost",
    "constant_hazard_cost",
    "peak_shape",
    "region_case",
    "robust_shapes",
    "safe_time",
    "safe_time_error",
]
