# A quarter of a circular opening, a = 1, dug under compressions px = 5 and py = 10. The hoop compression is 3 py - px
# at the wall and 3 px - py at the crown, where the closure is a (px + py +- (3 - 4 nu) (px - py)) / (4 G).
# Stress is extrapolated to the edge, which is good to 1% of py with cells of a / 25.
# source: Kirsch (1898)
# verify dig.probes.wall.ux = -0.003125 +- 0.2%
# verify dig.probes.crown.uy = -0.015625 +- 0.2%
# verify dig.probes.wall.syy = -25 +- 0.1
# verify dig.probes.crown.sxx = -5 +- 0.1
title: Circular opening in unequal stresses
mesh: {element: tri6, size: 40}
regions:
  ground: {rectangle: [[0, 0], [200, 200]], material: rock}
  tunnel: {polygon: [[0, 0], [1, 0], {arc_to: [0, 1], via: [0.6, 0.8]}], material: rock, size: 0.04}
materials:
  rock: {model: elastic, E: 1000, nu: 0.25}
supports: {left: x, bottom: y, right: xy, top: xy}
probes: {wall: [1, 0], crown: [0, 1]}
stages:
  - {name: initial, type: field-stress, stress: {xx: -5, yy: -10, zz: -3.75}}
  - {name: dig, deactivate: tunnel}
