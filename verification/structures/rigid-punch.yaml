# A smooth, rigid circle of radius a = 1 under a force P settles by P (1 - nu^2) / (2 a E). The pressure at its edge
# is infinite, so the mesh is a little too stiff.
# source: Boussinesq (1885)
# verify load.members.punch.settlement.max = 0.00455 +- 0.3%
# verify load.members.punch.settlement.min = 0.00455 +- 0.3%
# verify load.members.punch.fy.max = -100 +- 0.001%
title: Rigid circular footing under a force
analysis: axisymmetric
mesh: {element: tri6, size: 0.5, refine: [{at: [1, 0], size: 0.01}]}
regions:
  ground: {rectangle: [[0, -4], [4, 0]], material: soil}
lines:
  punch: [[0, 0], [1, 0]]
materials:
  soil: {model: elastic, E: 1e4, nu: 0.3}
members:
  punch: {type: footing, base: smooth}
  below: {type: infinite, line: bottom, pole_x: 0, pole_y: 0}
  beside: {type: infinite, line: right, pole_x: 0, pole_y: 0}
stages:
  - {name: load, loads: {column: {at: [0, 0], force: [0, -100]}}}
