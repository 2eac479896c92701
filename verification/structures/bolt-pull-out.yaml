# In rigid ground the head of a bolt moves P coth(a L) / (EA a), with a = sqrt(k / EA) = 0.5 and L = 5, and its tip
# P / (EA a sinh(a L)). It pulls out at 60 x 5 = 300 a bolt, which is 150 for unit length of the row.
# source: Load transfer along an elastic bolt (Farmer 1975)
# verify pull.members.bolt.N.start = 50 +- 0.001%
# verify pull.members.bolt.N.end = 0 +- 1e-6
# verify pull.members.bolt.slip.start = -0.00101357 +- 0.3%
# verify pull.members.bolt.slip.end = -0.000165284 +- 0.3%
# verify safety.factor_of_safety = 6 +- 0.3%
# verify fail.load_factor = 150 +- 0.3%
title: Pull-out of an inclined bolt that the mesh does not follow
mesh: {element: tri6, size: 1}
regions:
  rock: {rectangle: [[0, -6], [6, 0]], material: rock}
materials:
  rock: {model: elastic, E: 1e9, nu: 0.25}
lines: {bolt: [[1.3, 0], [4.3, -4]]}
members:
  bolt: {type: bolt, EA: 1e5, spacing: 2, skin_stiffness: 2.5e4, skin_friction: 60}
stages:
  - {name: pull, loads: {jack: {at: [1.3, 0], force: [-15, 20]}}}
  - {name: safety, type: strength-reduction}
  - {name: fail, type: limit-load, loads: {jack: {at: [1.3, 0], force: [-0.6, 0.8]}}}
