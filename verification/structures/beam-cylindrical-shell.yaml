# A long cylinder, R = 5 and t = 0.1, clamped at its foot under an inner pressure p = 100. With b^4 = 3 (1 - nu^2) / (R t)^2,
# the foot carries M = p / (2 b^2), with tension inside, and V = p / b. Far from it the hoop force is p R and the wall moves p R^2 / (E t).
# source: Timoshenko and Woinowsky-Krieger (1959), section 115
# verify fill.members.wall.M.start = -14.7314 +- 0.05%
# verify fill.members.wall.V.start = 54.2796 +- 0.3%
# verify fill.members.wall.N_hoop.end = 500 +- 0.01%
# verify fill.probes.rim.ux = 0.000833333 +- 0.01%
title: Cylindrical shell under pressure
analysis: axisymmetric
lines:
  wall: {points: [[5, 0], [5, 8]], size: 0.1}
  foot: [[5, 0]]
members:
  wall: {type: beam, E: 3e7, nu: 0.2, thickness: 0.1, theory: euler-bernoulli}
supports: {foot: [xy, rotation]}
probes: {rim: [5, 8]}
stages:
  - {name: fill, loads: {gas: {line: wall, pressure: 100}}}
