# An incompressible half-space whose shear modulus is m z acts as a bed of springs: a pressure p settles the loaded
# surface by p / (2 m), and nothing beside it. Here m = 1000. The jump at the edge spreads over the nearest cells,
# and the stiffness at the surface is resolved to first order, so the tolerance is about cell / width.
# source: Gibson (1967)
# verify load.probes.centre.uy = -0.005 +- 2%
# verify load.probes.beside.uy = 0 +- 0.0001
title: Strip load on a Gibson soil
mesh: {element: tri6, size: 20, refine: [{at: [1, 0], size: 0.01}]}
regions:
  ground: {rectangle: [[0, -100], [100, 0]], material: clay}
lines:
  strip: {points: [[0, 0], [1, 0]], size: 0.02}
  verge: {points: [[1, 0], [2.5, 0]], size: 0.04}
materials:
  clay: {model: elastic, E: {value: 0, at_y: 0, per_depth: 3000}, nu: 0.49999}
probes: {centre: [0, 0], beside: [2, 0]}
stages:
  - {name: load, loads: {strip: {line: strip, pressure: 10}}}
