# A pressure p on a circle of radius a = 1, with a mesh of only 4 a and infinite elements round it. The centre settles
# by 2 p a (1 - nu^2) / E and the rim by 2 / pi of that. On the axis the compression is p (1 - (1 + a^2 / z^2)^-1.5).
# source: Boussinesq (1885)
# verify load.probes.centre.uy = -0.0182 +- 0.1%
# verify load.probes.rim.uy = -0.0115865 +- 0.2%
# verify load.probes.below.syy = -64.645 +- 0.5%
title: Circular load on a half-space of infinite elements
analysis: axisymmetric
mesh: {element: tri6, size: 0.5, refine: [{at: [0, -1], size: 0.05}, {at: [1, 0], size: 0.03}]}
regions:
  ground: {rectangle: [[0, -4], [4, 0]], material: soil}
lines:
  tank: [[0, 0], [1, 0]]
  far: [[0, -4], [4, -4], [4, 0]]
materials:
  soil: {model: elastic, E: 1e4, nu: 0.3}
members:
  far: {type: infinite, pole_x: 0, pole_y: 0}
probes: {centre: [0, 0], rim: [1, 0], below: [0, -1]}
stages:
  - {name: load, loads: {tank: {line: tank, pressure: 100}}}
