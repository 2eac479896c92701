# A long pile on springs, with b = (k / 4 EI)^(1/4) = 0.5. Its free head moves 2 H b / k, and its greatest moment is
# 0.3224 H / b, at a depth of pi / 4 b. The springs are lumped, so the error is of the order of the square of b times an element.
# source: Hetenyi (1946), Beams on Elastic Foundation, the semi-infinite beam
# verify push.members.pile.ux.start = 0.004 +- 0.5%
# verify push.members.pile.M.max = 64.479 +- 0.5%
# verify push.members.pile.M.start = 0 +- 1e-4
# verify push.members.pile.V.start = 100 +- 0.001%
title: A laterally loaded pile in rigid ground
mesh: {element: quad8, size: 1}
regions:
  rock: {rectangle: [[0, -16], [4, 0]], material: rock, divisions: [3, 24]}
materials:
  rock: {model: elastic, E: 1e10, nu: 0.25}
lines: {pile: [[1.7, 0], [1.7, -15]]}
members:
  pile: {type: pile, EA: 5e6, EI: 1e5, skin_stiffness: 1e4, lateral_stiffness: 2.5e4}
stages:
  - {name: push, loads: {h: {at: [1.7, 0], force: [100, 0]}}}
