# A homogeneous 2:1 slope with phi = 20 and c / (gamma H) = 0.05. Slip circles give 1.38. Finite elements without
# dilation stand at 1.35 and fail at 1.40 in the paper, and that band sets the tolerance.
# source: Griffiths and Lane (1999), example 1
# verify safety.factor_of_safety = 1.375 +- 0.03
title: Homogeneous 2:1 slope
mesh: {element: tri6, size: 1, refine: [{at: [32, 0], size: 0.4}]}
regions:
  slope: {polygon: [[0, 0], [32, 0], [12, 10], [0, 10]], material: clay}
materials:
  clay: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 10, phi: 20, unit_weight: 20}
stages:
  - {name: gravity}
  - {name: safety, type: strength-reduction}
