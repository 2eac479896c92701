# Two cantilevers of length 2 under a tip load P = 10. The tip moves P L^3 / (3 EI), and with shear strain P L / GA more.
# It turns by P L^2 / (2 EI) in both theories.
# source: Timoshenko and Gere, Mechanics of Materials (1972)
# verify load.probes.slender.uy = -0.02666667 +- 0.001%
# verify load.probes.deep.uy = -0.03066667 +- 0.001%
# verify load.members.deep.rotation.end = -0.02 +- 0.001%
# verify load.members.slender.M.start = -20 +- 0.001%
# verify load.members.slender.V.end = 10 +- 0.001%
# verify load.reactions.wall.m = 40 +- 0.001%
title: Cantilevers in both beam theories
lines:
  slender: [[0, 0], [2, 0]]
  deep: [[0, 1], [2, 1]]
  wall: [[0, 0], [0, 1]]
members:
  slender: {type: beam, EA: 1e5, EI: 1000}
  deep: {type: beam, EA: 1e5, EI: 1000, GA: 5000}
supports: {wall: [xy, rotation]}
probes: {slender: [2, 0], deep: [2, 1]}
stages:
  - {name: load, loads: {first: {at: [2, 0], force: [0, -10]}, second: {at: [2, 1], force: [0, -10]}}}
