# A stiff block, B = 4, on springs that cannot pull, under P = 100 at e = 1 from its middle. It stays in contact over
# 3 (B / 2 - e) = 3, with a greatest pressure of 2 P / 3, and its heel lifts by a third of the settlement of its toe.
# source: Statics of a rigid base on a Winkler (1867) bed
# verify load.members.bed.pressure.max = 66.667 +- 0.2%
# verify load.members.bed.pressure.min = 0 +- 1e-9
# verify load.members.bed.gap.max = 0.022222 +- 0.5%
# verify load.reactions.bed.fy = 100 +- 0.001%
title: Block lifting off a bed of springs
mesh: {element: quad8}
regions:
  block: {rectangle: [[0, 0], [4, 1]], material: concrete, divisions: [8, 2]}
materials:
  concrete: {model: elastic, E: 3e7, nu: 0.2}
members:
  bed: {type: spring, line: bottom, kn: 1000, ks: 500, tension: no}
supports: {}
stages:
  - {name: load, loads: {column: {at: [3, 1], force: [0, -100]}}}
