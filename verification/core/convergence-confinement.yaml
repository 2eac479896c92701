# The ground reaction curve of a deep tunnel, as a slice across its axis. A release of L leaves a pressure (1 - L) p0
# on the wall. The closure is L p0 a / (2 G) until the rock yields at L = 0.6, and then that of the plastic solution.
# source: Salençon (1969)
# verify half.probes.wall.ux = -0.0026786 +- 0.1%
# verify half.probes.wall.sxx = -15 +- 0.5%
# verify most.probes.wall.ux = -0.0049325 +- 0.3%
# verify all.probes.wall.ux = -0.0105315 +- 0.3%
# verify all.probes.plastic.sxx = -5.7366 +- 0.3%
# verify all.probes.plastic.szz = -29.161 +- 0.3%
title: Convergence and confinement by partial release
analysis: axisymmetric
units: {force: MN}
mesh: {element: quad8}
regions:
  ground: {rectangle: [[1, 0], [300, 1]], material: rock, divisions: [150, 1], grading: [1000, 1]}
  tunnel: {rectangle: [[0, 0], [1, 1]], material: rock, divisions: [2, 1]}
materials:
  rock: {model: mohr-coulomb, E: 7840, nu: 0.4, c: 3.45, phi: 30}
supports: {bottom: y, top: y, right: x}
probes: {wall: [1, 0.5], plastic: [1.4, 0.5]}
stages:
  - {name: initial, type: field-stress, stress: {xx: -30, yy: -30, zz: -30}}
  - {name: half, deactivate: tunnel, release: 0.5}
  - {name: most, release: 0.8}
  - {name: all, release: 1}
