# Sand fails in a thin skin, as an infinite slope does: F = tan phi / tan beta, dry or under still water, and
# F = tan phi (1 - k tan beta) / (tan beta + k) under a horizontal acceleration k. Here tan beta = 0.5 and k = 0.1.
# The skin cannot be thinner than a cell, so the factor is high by about cell / length of the slope.
# source: Closed form of the infinite slope
# verify dry.factor_of_safety = 1.4004 +- 2.5%
# verify submerged.factor_of_safety = 1.4004 +- 2.5%
# verify shaken.factor_of_safety = 1.1087 +- 2.5%
title: Cohesionless slope, dry, submerged and shaken
mesh: {element: tri6, size: 2.5}
regions:
  slope: {polygon: [[0, 0], [24, 0], [4, 10], [0, 10]], material: sand}
lines:
  face: {points: [[24, 0], [4, 10]], size: 0.5}
materials:
  sand: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 0, phi: 35, psi: 35, unit_weight: 18, saturated_weight: 20}
stages:
  - {name: dry, type: strength-reduction}
  - {name: submerged, type: strength-reduction, water: {level: 15}}
  - {name: shaken, type: strength-reduction, pseudo_static: [0.1, 0]}
