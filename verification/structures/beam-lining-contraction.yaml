# A lining of radius R = 2 in weightless elastic ground loses 1% of its area. Free, it would move in by u0 = 0.005 R.
# The ground, of stiffness 2 G / R = 1e4, holds it back to u0 / (1 + 2 G R / EA), and so pulls on it with N = 2 G u.
# source: Lame (1852)
# verify shield.probes.wall.ux = -0.00961538 +- 0.05%
# verify shield.members.lining.N.min = 192.308 +- 0.3%
# verify shield.members.lining.N.max = 192.308 +- 0.3%
# verify later.probes.wall.ux = -0.00961538 +- 0.05%
title: Contraction of a lining
mesh: {size: 40}
regions:
  ground: {rectangle: [[0, 0], [200, 200]], material: clay}
  tunnel: {polygon: [[0, 0], [2, 0], {arc_to: [0, 2], via: [1.2, 1.6]}], material: clay, size: 0.3}
lines:
  lining: [[2, 0], {arc_to: [0, 2], via: [1.2, 1.6]}]
members:
  lining: {type: beam, EA: 1e6, EI: 5000}
materials:
  clay: {model: elastic, E: 26000, nu: 0.3}
supports: {left: [x, rotation], bottom: [y, rotation], right: xy, top: xy}
probes: {wall: [2, 0]}
stages:
  - {name: dig, deactivate: tunnel}
  - {name: shield, members: {lining: {contraction: 0.01}}}
  - {name: later}
