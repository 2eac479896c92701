# An undrained slope of 60 degrees fails through its toe at c / (F gamma H) = 0.191. That comes from slip circles,
# an upper bound within about 2% of the exact value.
# source: Taylor (1937)
# verify safety.factor_of_safety = 1.309 +- 2%
title: Undrained slope of 60 degrees
mesh: {element: tri6, size: 1.2, refine: [{at: [20.7735, 0], size: 0.15}]}
regions:
  slope: {polygon: [[0, -3], [24, -3], [24, 0], [20.7735, 0], [15, 10], [0, 10]], material: clay}
materials:
  clay: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 50, phi: 0, unit_weight: 20}
stages:
  - {name: safety, type: strength-reduction}
