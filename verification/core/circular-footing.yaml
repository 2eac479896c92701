# A smooth, rigid circle on Tresca clay carries 5.69 c on its area. Fifteen-node triangles do not lock in axisymmetry.
# A rigid footing acts as if it were wider by part of the cell at its edge, and the fan there is cut into few cells,
# so the force comes out a little high.
# source: Shield (1955)
# verify push.reactions.footing.fy = -1787.6 +- 1.5%
title: Rigid circular footing on undrained clay
analysis: axisymmetric
mesh: {element: tri15, size: 1.2, refine: [{at: [1, 0], size: 0.02}]}
regions:
  ground: {rectangle: [[0, -4], [5, 0]], material: soil}
lines:
  footing: [[0, 0], [1, 0]]
materials:
  soil: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 100, phi: 0}
stages:
  - {name: push, displacements: {footing: {y: -0.08}}}
