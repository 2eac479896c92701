# A smooth, rigid strip of width B = 2 on clay of strength c0 + k z. For k B / c0 = 4 it carries 7.82 c0.
# The mechanism is shallow, about B / 4 deep.
# A rigid footing acts as if it were wider by part of the cell at its edge, and the fan there is cut into few cells,
# so the force comes out a little high.
# source: Davis and Booker (1973)
# verify push.reactions.footing.fy = -78.2 +- 2%
title: Strip footing on clay that strengthens with depth
mesh: {element: tri6, size: 0.5, refine: [{at: [1, 0], size: 0.01}, {at: [0.3, 0], size: 0.08}]}
regions:
  ground: {rectangle: [[0, -2], [4, 0]], material: soil}
lines:
  footing: [[0, 0], [1, 0]]
materials:
  soil: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: {value: 10, at_y: 0, per_depth: 20}, phi: 0}
stages:
  - {name: push, displacements: {footing: {y: -0.02}}}
