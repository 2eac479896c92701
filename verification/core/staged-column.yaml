# One-dimensional, so exact. The effective overburden at the deep probe is 18 x 2 + 10 x 4 = 76. A layer of thickness H
# shortens by q H / M under a load q, where M = E (1 - nu) / ((1 + nu) (1 - 2 nu)). The fill adds 20; the digging
# takes off 56. The base carries the total weight, water included.
# source: Closed form of one-dimensional elasticity
# verify initial.probes.deep.syy = -76 +- 0.0001%
# verify initial.probes.deep.sxx = -53.2 +- 0.0001%
# verify initial.probes.deep.pore_pressure = 40 +- 0.0001%
# verify rest.max_displacement = 0 +- 1e-12
# verify build.probes.surface.uy = -0.0209289377 +- 0.0001%
# verify build.reactions.bottom.fy = 432 +- 0.0001%
# verify dig.probes.deep.uy = 0.0279138462 +- 0.0001%
# verify dig.probes.deep.syy = -40 +- 0.0001%
title: K0, a stage with no change, fill, then excavation
mesh: {element: tri6, size: 0.5}
regions:
  clay: {rectangle: [[0, -10], [2, -2]], material: clay}
  sand: {rectangle: [[0, -2], [2, 0]], material: sand}
  fill: {rectangle: [[0, 0], [2, 1]], material: gravel}
materials:
  clay: {model: elastic, E: 5000, nu: 0.35, unit_weight: 17, saturated_weight: 20, K0: 0.7}
  sand: {model: elastic, E: 30000, nu: 0.3, unit_weight: 18, K0: 0.5}
  gravel: {model: elastic, E: 50000, nu: 0.3, unit_weight: 20}
water: {level: -2, unit_weight: 10}
probes: {surface: [1, 0], deep: [1, -6]}
stages:
  - {name: initial, type: k0, deactivate: [fill]}
  - {name: rest}
  - {name: build, activate: [fill]}
  - {name: dig, deactivate: [fill, sand], reset_displacements: true}
