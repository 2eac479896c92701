# A round shaft 6 m across, sunk in two lifts and lined one lift behind. x is the radius.
title: Axisymmetric shaft
analysis: axisymmetric    # forces are for the whole ring
mesh: {size: 3}
regions:
  ground: {rectangle: [[0, -30], [30, 0]], material: clay}
  upper: {rectangle: [[0, -5], [3, 0]], material: clay}
  lower: {rectangle: [[0, -10], [3.3, -5]], material: clay, size: 0.6}
  ring: {rectangle: [[3, -5], [3.3, 0]], material: clay, size: 0.5}
materials:
  clay: {model: mohr-coulomb, E: 5e4, nu: 0.3, c: 25, phi: 25, psi: 5, unit_weight: 20, K0: 0.8}
  concrete: {model: elastic, E: 2.5e7, nu: 0.2, unit_weight: 24}
probes: {wall: [3.3, -7.5], ring: [3.15, -4], floor: [0, -10]}    # szz is the hoop stress
stages:
  - {name: initial, type: k0}
  - {name: first lift, deactivate: [upper, ring]}
  - {name: line, activate: ring, materials: {ring: concrete}}
  - {name: second lift, deactivate: lower}
