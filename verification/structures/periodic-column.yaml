# A column, H = 10, whose sides are tied though their meshes differ, stands for an endless layer. A horizontal
# acceleration k shears it: the top moves by k w H^2 / (2 G), and the shear at mid-height is k w H / 2.
# source: Equilibrium of a layer in simple shear
# verify rest.max_displacement = 0 +- 1e-9
# verify shake.probes.top.ux = 0.025 +- 0.002%
# verify shake.probes.top.uy = 0 +- 1e-6
# verify shake.probes.middle.sxy = 10 +- 0.002%
title: Periodic column in simple shear
mesh: {size: 1, refine: [{at: [2, -4], size: 0.2}]}
regions:
  ground: {rectangle: [[0, -10], [2, 0]], material: soil}
materials:
  soil: {model: elastic, E: 1e4, nu: 0.25, unit_weight: 20}
members:
  sides: {type: tie, line: right, to: left}
probes: {top: [0, 0], middle: [1, -5]}
stages:
  - {name: initial, type: k0}
  - {name: rest}
  - {name: shake, pseudo_static: [0.1, 0]}
