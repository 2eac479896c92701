# A long tube, a = 1 and b = 5, under an inner pressure p. It is nearly incompressible, so an element that locks moves
# far less than u = (1 + nu) p a^2 ((1 - 2 nu) r + b^2 / r) / (E (b^2 - a^2)).
# The radial and hoop stresses are p a^2 (1 -+ b^2 / r^2) / (b^2 - a^2). Errors go as (cell / r)^2, here 0.25%.
# source: Lamé (1852)
# verify inflate.probes.bore.ux = 0.015616 +- 0.25%
# verify inflate.probes.inside.sxx = -21.875 +- 0.5%
# verify inflate.probes.inside.szz = 30.2083 +- 0.5%
title: Nearly incompressible thick cylinder
analysis: axisymmetric
mesh: {element: quad4}
regions:
  wall: {rectangle: [[1, 0], [5, 1]], material: soft, divisions: [80, 2]}
materials:
  soft: {model: elastic, E: 1e4, nu: 0.499}
supports: {bottom: y, top: y}
probes: {bore: [1, 0.5], inside: [2, 0.5]}
stages:
  - {name: inflate, loads: {inside: {line: left, pressure: 100}}}
