# A clamped plate of radius a = 5 under q = 10, with D = 1e4 and nu = 0.3. The centre moves q a^4 / (64 D) and carries
# (1 + nu) q a^2 / 16; the edge carries -q a^2 / 8, and nu times that round the hoop. With Mp = 100 in both directions
# it collapses under 12 Mp / a^2.
# source: Timoshenko and Woinowsky-Krieger (1959), section 16; Johansen (1943)
# verify load.probes.centre.uy = -0.009765625 +- 0.02%
# verify load.members.plate.M.start = 20.3125 +- 0.2%
# verify load.members.plate.M.end = -31.25 +- 0.01%
# verify load.members.plate.M_hoop.end = -9.375 +- 0.5%
# verify load.reactions.edge.fy = 785.398 +- 0.001%
# verify collapse.load_factor = 48 +- 1%
title: Clamped circular plate
analysis: axisymmetric
lines:
  plate: {points: [[0, 0], [5, 0]], size: 0.2}
  edge: [[5, 0]]
members:
  plate: {type: beam, EA: 1e6, EI: 1e4, nu: 0.3, Mp: 100}
supports: {edge: [xy, rotation]}
probes: {centre: [0, 0]}
stages:
  - {name: load, loads: {q: {line: plate, pressure: 10}}}
  - {name: collapse, type: limit-load, loads: {q: {line: plate, pressure: 1}}}
