# A long beam on springs under a force P. With b^4 = k / (4 E I) = 1, it settles by P b / (2 k) under the force, where
# the moment is P / (4 b).
# source: Hetényi (1946)
# verify load.members.bed.uy.min = -0.0125 +- 0.1%
# verify load.members.bed.pressure.max = 50 +- 0.1%
# verify load.reactions.bed.fy = 100 +- 0.001%
title: Beam on a bed of springs
lines:
  rail: {points: [[-10, 0], [10, 0]], size: 0.2}
members:
  rail: {type: beam, EA: 1e6, EI: 1000}
  bed: {type: spring, line: rail, kn: 4000, ks: 1000}
stages:
  - {name: load, loads: {wheel: {at: [0, 0], force: [0, -100]}}}
