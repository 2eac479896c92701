# Half of an embankment on soft clay, which has its undrained strength. Without the geogrid it collapses in the last lift.
title: Reinforced embankment
mesh: {size: 1.5}
regions:
  clay: {rectangle: [[0, -4], [30, 0]], material: clay, size: 1}
  blanket: {polygon: [[0, 0], [14, 0], [13.25, 0.5], [0, 0.5]], material: fill}
  lift1: {polygon: [[0, 0.5], [13.25, 0.5], [11, 2], [0, 2]], material: fill}
  lift2: {polygon: [[0, 2], [11, 2], [8, 4], [0, 4]], material: fill}
lines:
  basal: [[0, 0.5], [13.25, 0.5]]
  road: [[0, 4], [6, 4]]
materials:
  clay: {model: mohr-coulomb, E: 2000, nu: 0.45, c: {value: 9, at_y: 0, per_depth: 1.5}, phi: 0, unit_weight: 16, K0: 0.8}
  fill: {model: mohr-coulomb, E: 3e4, nu: 0.3, c: 3, phi: 35, psi: 5, unit_weight: 20}
members:
  basal: {type: geogrid, EA: 4000, Nt: 150}
probes: {centre: [0, 0], toe: [14, 0]}
stages:
  - {name: initial, type: k0, deactivate: [blanket, lift1, lift2, basal]}
  - {name: blanket, activate: blanket}
  - {name: lift 1, activate: [basal, lift1]}
  - {name: lift 2, activate: lift2}
  - {name: traffic, loads: {traffic: {line: road, pressure: 10}}}
  - {name: safety, type: strength-reduction}
