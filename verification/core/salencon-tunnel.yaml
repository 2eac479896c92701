# A quarter of a deep tunnel of radius 1 in Mohr-Coulomb rock with psi = 0. The rock yields out to r = 1.735.
# nu = 0.4 keeps the stress along the tunnel between the other two, as the solution assumes.
# Without dilation the plastic ring tends to break into shear bands, which scatter the stress at a point of it. That
# stress is checked in convergence-confinement.yaml, where no band can form.
# source: Salençon (1969)
# verify dig.probes.wall.ux = -0.010532 +- 1%
# verify dig.probes.elastic.syy = -36.016 +- 0.5%
title: Deep tunnel in Mohr-Coulomb rock, psi = 0
units: {force: MN}
mesh: {element: tri6, size: 20}
regions:
  ground: {rectangle: [[0, 0], [100, 100]], material: rock}
  near: {polygon: [[0, 0], [3.5, 0], {arc_to: [0, 3.5], via: [2.1, 2.8]}], material: rock, size: 0.15}
  tunnel: {polygon: [[0, 0], [1, 0], {arc_to: [0, 1], via: [0.6, 0.8]}], material: rock, size: 0.05}
materials:
  rock: {model: mohr-coulomb, E: 7840, nu: 0.4, c: 3.45, phi: 30, psi: 0}
supports: {left: x, bottom: y, right: xy, top: xy}
probes: {wall: [1, 0], elastic: [3, 0]}
stages:
  - {name: initial, type: field-stress, stress: {xx: -30, yy: -30, zz: -30}}
  - {name: dig, deactivate: tunnel}
