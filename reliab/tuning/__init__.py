"""How hard to run a unit so that it does the most work in its life.

A unit runs at a *level*, usually a fraction of the most it can do. A *stress-life law* is any
function that takes an array of levels and returns the life at each. Running harder gives more
work an hour and fewer hours. The *lifetime output* is the mean of the total work (Bendell 1982,
chapters 5 and 6).
"""

from reliab.tuning._fit import LawFit, fit_law
from reliab.tuning._laws import Law, log_law, mixed_law, power_law
from reliab.tuning._output import best_level, lifetime_output
from reliab.tuning._retuning import best_retuning, remaining_output
from reliab.tuning._search import Optimum

__all__ = [
    "Law",
    "LawFit",
    "Optimum",
    "best_level",
    "best_retuning",
    "fit_law",
    "lifetime_output",
    "log_law",
    "mixed_law",
    "power_law",
    "remaining_output",
]
