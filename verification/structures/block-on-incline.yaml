# The same block on a slope of 20 degrees: F = (c L + W cos 20 tan phi) / (W sin 20).
# source: Hoek and Bray (1981), plane failure
# verify safety.factor_of_safety = 1.6682 +- 0.6%
title: Block on an incline
mesh: {size: 0.5}
regions:
  block: {polygon: [[0, 0], [3.758770, 1.368081], [3.416750, 2.307773], [-0.342020, 0.939693]], material: concrete}
lines:
  base: [[0, 0], [3.758770, 1.368081]]
materials:
  concrete: {model: elastic, E: 3e7, nu: 0.2, unit_weight: 25}
members:
  base: {type: interface, c: 2.5, phi: 26.6}
supports: {base: xy}
stages:
  - {name: weight}
  - {name: safety, type: strength-reduction}
