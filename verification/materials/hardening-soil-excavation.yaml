# A column of normally consolidated sand 10 m high is dug out to 2 m in two stages and then
# loaded past its first stress. With m = 0 the moduli are constant. Each metre dug takes 20 kPa off what is left, which heaves
# with the unloading modulus Eur (1 - nu) / ((1 + nu) (1 - 2 nu)) = 100 MPa and sheds nu / (1 - nu) of that horizontally.
# Just below the floor the ground would fail in extension, so a surcharge of 50 kPa moves down with it.
# Reloading undoes the heave, and 100 kPa more settles with Eoed = 25 MPa at K0_nc.
# source: Closed forms of one-dimensional loading
# verify first.probes.floor.uy = 0.0016 +- 0.1%
# verify second.probes.floor.uy = 0.0032 +- 0.1%
# verify second.probes.deep.sxx = -105 +- 0.1%
# verify reload.probes.floor.uy = -0.032 +- 0.1%
# verify reload.probes.deep.sxx = -165 +- 0.1%
title: Hardening Soil in a staged excavation
mesh: {element: tri6, size: 2}
regions:
  upper: {rectangle: [[0, -1], [2, 0]], material: sand}
  lower: {rectangle: [[0, -2], [2, -1]], material: sand}
  ground: {rectangle: [[0, -10], [2, -2]], material: sand}
lines: {bench: [[0, -1], [2, -1]], floor: [[0, -2], [2, -2]]}
materials:
  sand: {model: hardening-soil, E50_ref: 30000, Eoed_ref: 25000, Eur_ref: 90000, m: 0, phi: 30, unit_weight: 20}
probes: {floor: [1, -2], deep: [1, -9]}
stages:
  - {name: rest, type: k0, loads: {fill: {line: top, pressure: 50}}}
  - {name: first, deactivate: upper, loads: {fill: {line: bench, pressure: 50}}}
  - {name: second, deactivate: lower, loads: {fill: {line: floor, pressure: 50}}}
  - {name: reload, loads: {fill: {line: floor, pressure: 190}}}
