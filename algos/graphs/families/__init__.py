"""The graph families that `algos.graphs.generators` offers, by name."""

from algos.graphs.families import fixed, geometric, randomised, real
from algos.graphs.families.family import Family

FAMILIES: dict[str, Family] = {
    family.name: family
    for module in (fixed, randomised, geometric, real)
    for family in module.FAMILIES
}
