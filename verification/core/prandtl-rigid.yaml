# Half of a smooth, rigid strip 2 wide on undrained clay carries (2 + pi) c.
# A rigid footing acts as if it were wider by part of the cell at its edge, and the fan there is cut into few cells,
# so the force comes out a little high.
# source: Prandtl (1920)
# verify push.reactions.footing.fy = -514.16 +- 1.5%
title: Rigid strip footing on undrained clay
mesh: {element: tri6, size: 0.5, refine: [{at: [1, 0], size: 0.01}]}
regions:
  ground: {rectangle: [[0, -5], [10, 0]], material: soil}
lines:
  footing: [[0, 0], [1, 0]]
materials:
  soil: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 100, phi: 0}
stages:
  - {name: push, displacements: {footing: {y: -0.1}}}
