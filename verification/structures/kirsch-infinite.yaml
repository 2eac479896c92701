# A quarter of a circular opening, a = 1, dug under compressions px = 5 and py = 10. The mesh ends at 3 a, and infinite
# elements stand for the rest. The hoop compression is 3 py - px at the wall and 3 px - py at the crown, where the
# closure is a (px + py +- (3 - 4 nu) (px - py)) / (4 G).
# source: Kirsch (1898)
# verify rest.max_displacement = 0 +- 1e-9
# verify dig.probes.wall.ux = -0.003125 +- 0.1%
# verify dig.probes.crown.uy = -0.015625 +- 0.1%
# verify dig.probes.wall.syy = -25 +- 0.1
# verify dig.probes.crown.sxx = -5 +- 0.1
title: Circular opening with infinite elements
mesh: {element: tri6, size: 0.3}
regions:
  ground: {polygon: [[0, 0], [3, 0], {arc_to: [0, 3], via: [1.8, 2.4]}], material: rock}
  tunnel: {polygon: [[0, 0], [1, 0], {arc_to: [0, 1], via: [0.6, 0.8]}], material: rock, size: 0.04}
lines:
  far: [[3, 0], {arc_to: [0, 3], via: [1.8, 2.4]}]
materials:
  rock: {model: elastic, E: 1000, nu: 0.25}
members:
  far: {type: infinite, pole_x: 0, pole_y: 0}
supports: {left: x, bottom: y}
probes: {wall: [1, 0], crown: [0, 1]}
stages:
  - {name: initial, type: field-stress, stress: {xx: -5, yy: -10, zz: -3.75}}
  - {name: rest}
  - {name: dig, deactivate: tunnel}
