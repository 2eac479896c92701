# Three joints in a column. The hyperbola closes by p / (kn + p / max_closure), the table by its two slopes, and the
# thin layer by p thickness / E. All of it comes back.
# source: Bandis, Lumsden and Barton (1983)
# verify low.members.curved.opening.min = -0.0005 +- 0.02%
# verify high.members.curved.opening.min = -0.0009 +- 0.02%
# verify unload.members.curved.opening.min = -0.0005 +- 0.05%
# source: closed form
# verify low.members.bilinear.opening.min = -0.0005 +- 0.02%
# verify high.members.bilinear.opening.min = -0.0017 +- 0.02%
# verify high.members.seam.opening.min = -0.0036 +- 0.02%
title: Closure of joints
analysis: axisymmetric
mesh: {size: 1}
regions:
  column: {rectangle: [[0, 0], [1, 4]], material: rock}
lines:
  curved: [[0, 1], [1, 1]]
  bilinear: [[0, 2], [1, 2]]
  seam: [[0, 3], [1, 3]]
materials:
  rock: {model: elastic, E: 1e7, nu: 0.25}
members:
  curved: {type: interface, phi: 30, kn: 1e6, max_closure: 0.001}
  bilinear: {type: interface, phi: 30, closure_table: [[0.001, 2000], [0.002, 12000]]}
  seam: {type: interface, law: elastic, thickness: 0.02, E: 5e4, G: 2e4}
stages:
  - {name: low, loads: {ram: {line: top, pressure: 1000}}}
  - {name: high, loads: {ram: {line: top, pressure: 9000}}}
  - {name: unload, loads: {ram: {line: top, pressure: 1000}}}
