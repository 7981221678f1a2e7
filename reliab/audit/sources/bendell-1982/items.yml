eq-1.1: reliability, density, hazard and mean life, (1.1) to (1.6)
def-1.ageing: the ageing classes and their duals
eq-1.7: the exponential life
eq-1.8: the Weibull life, with and without a threshold
figure-1.1: one four-component system as a diagram, a truth table and Boolean functions
example-1.1: reliability of the four-component system
example-1.2: number of all binary structures
eq-1.9: definitions of a coherent system
figure-1.2: a load on four springs, which is not coherent
table-1.1: numbers of coherent systems of distinct components
example-1.3: forecast of the year in which eight components would be counted
eq-1.12: Hansel's bound on the number of coherent systems
table-1.2: numbers of coherent systems of identical components
figure-1.3: two structures with one reliability function
claim-1.mixture: every reliability polynomial is a mixture of k-of-n polynomials
def-1.assumptions: assumptions of the two-state model
claim-2.classes: how the classes of multistate structures nest
eq-2.1: equally spaced levels
eq-2.2: monotone, wide-sense and narrow-sense structures
figure-2.1: order diagrams of state vectors
eq-2.5: counts of structures in which every component matters
table-2.1: numbers of coherent structures
eq-2.6: the narrow-sense count for two components
eq-2.7: the wide-sense count for one component
theorem-2.1: a structure is a chain of structures of one component fewer
eq-2.10: the number of non-decreasing sequences
eq-2.13: the recursive upper bound on monotone structures
eq-2.14: the recursive bound for two levels
eq-2.15: one recursive step from Hansel's bound
table-2.2: log10 of two upper bounds for two levels
eq-2.16: a lower bound on structures that are monotone but not coherent
eq-2.17: an upper bound on coherent structures
eq-2.18: a lower bound on narrow-sense structures
eq-2.19: a lower bound on wide-sense structures
table-2.3: log10 of the bounds for three to five levels
eq-2.20: tables that fit no network on the extreme levels
eq-2.21: tables that fit no network on any pair of levels
theorem-2.2: narrow-sense extensions of series and parallel networks
example-2.1: extensions of three components in series
claim-2.minimum: series and parallel networks have the fewest extensions
figure-3.1: the three-state diagram
figure-3.2: the five-state diagram
eq-3.1: the three-state equations
eq-3.2: the three-state probabilities
eq-3.3: the three-state limit
eq-3.4: the period and depth of the three-state oscillation
eq-3.5: the roots when both repair rates are equal
example-3.1: three special cases of the three-state model
eq-3.6: bathtub rates
eq-3.7: the three-state equations with bathtub rates
eq-3.8: the three-state probabilities with bathtub rates
claim-3.limit: under bathtub rates, full operation dies out
eq-3.9: the five-state equations
eq-3.10: the five-state probabilities
eq-3.12: the five-state limit
example-3.2: two reductions of the five-state model
eq-3.13: the five-state model when both modes share their later rates
eq-4.1-4.10: a level that falls by Markov jumps, and its forward equations
example-4.1.1: a jump process with a law in closed form
eq-4.14: the limiting law of the jump example
example-4.1.2: renewal shocks, and the Poisson ladder
example-4.1.3: gamma-process damage, mapped to a level
eq-4.34-4.47: measures of a wearing unit's performance
eq-4.48-4.54: the measures of the jump example
eq-4.55-4.60: the measures of the Poisson ladder
eq-4.61-4.63: the measures of damage under the ramp map
eq-4.64-4.67: the measures of damage under the Weibull map
figure-4.1: passage time as a sum of sojourns
eq-4.68-4.76: densities of passage times and sojourns
theorem-4.1: independence of levels, of passage times and of sojourns
proposition-4.1.1: the three kinds of independence for a pair
theorem-4.2: product moments of sojourns and of passage times
proposition-4.2.1: zero correlation of sojourns and of passage times
theorem-4.3: product moments of lifetime outputs
theorem-4.4: with two levels, factorising moments give independence
example-4.3.1: uncorrelated but dependent levels
example-4.3.2: uncorrelated but dependent failure times
eq-4.93-4.95: four connections and their order
eq-4.96-4.107: the law of a system's level under each connection
eq-4.108-4.112: two identical units with gamma-process damage
figure-4.2: expected level of one unit and of four pairs
table-4.1: lifetime output of one unit and of four pairs
figure-4.3: the four systems of three units
figure-4.4: expected level of the three-unit systems
table-4.2: expected level of units in parallel, relative to one unit
eq-4.113-4.115: the level under replacement at failure
figure-4.5: expected level when one unit is replaced at time 2
eq-4.116-4.121: the level as a product over three clocks
eq-4.122-4.125: the level averaged over operating histories
eq-4.126-4.128: the jump example in a random environment
eq-5.1-5.12: lifetime output under sudden failure, drift and both
eq-5.13-5.20: drift and sudden failure in competition
eq-5.21-5.24: the work rate and two stress-life laws
eq-5.25-5.28: the mixed law and its output
eq-5.29-5.32: turning points of the output
figure-5.1: curves for the graphical solution
eq-5.33-5.36: bounds on the peak
figure-5.2: the bound (5.33)
eq-5.37-5.40: explicit optima and a further bound
eq-5.41: drift that remembers the starting level
eq-5.42-5.48: drift under a power of the level and a logarithm of the start
figure-5.3: starting levels that cannot be best
eq-5.49-5.52: drift under two logarithms
figure-5.4: the best start under two logarithms
eq-5.53-5.55: an example with both mechanisms
figure-5.5: the best start under both mechanisms
table-5.1: relative levels of Bazovsky's data
eq-5.56: least-squares fit of the mixed law
example-5.5: the best level under the printed fit
table-5.2: break-even work rates
figure-5.6: the graphical solution for Bazovsky's data
eq-6.1-6.3: mean residual life after retuning
eq-6.4-6.5: remaining output and its slope
eq-6.6-6.11: special shapes and ages
eq-6.12-6.13: a necessary condition for a turning point
eq-6.14-6.19: lower bounds under the power law
eq-6.20-6.24: ages at which the lower bounds apply
eq-6.25-6.26: the best level at a small age under the power law
eq-6.27-6.32: an upper bound under the logarithmic law
eq-6.33-6.36: approximate best levels under the logarithmic law
example-6.3: the approximate best level at age 0.1
table-6.1: bounds on the level to retune to
conclusions: the thesis's conclusions
table-A1.1: the journal paper's copy of Table 2.1
table-A1.2: the journal paper's copy of Table 2.2
table-A1.3: the journal paper's copy of Table 2.3
theorem-A1.1: the journal paper's statement of Theorem 2.1
theorem-A1.2: the journal paper's statement of Theorem 2.2
eq-A1.1: the journal paper's equations, which repeat chapter 2
figure-A2.1: the journal note's copy of Figure 3.1
figure-A2.2: the journal note's copy of Figure 3.2
eq-A2.1: the journal note's equations, which repeat chapter 3
eq-A3.2.1: the laws of running time and of the current run
eq-A3.2.3: cumulative hazard on three clocks
eq-A3.2.4: reliability averaged over operating histories
claim-A3.asymptote: the current run stops mattering at great ages
eq-A3.3.1: the forward equation of a falling level
eq-A3.3.3: jump rates and the law claimed for them
eq-A3.3.4: the density of a product of three levels
eq-A3.3.5: the averaged density of a young unit's level
eq-A3.4.2: reliability with uniformly distributed hazards
eq-A3.4.3: the level with a uniformly distributed rate
