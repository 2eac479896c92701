# A smooth, rigid strip 2 wide on weightless soil with associated flow carries c Nc on each half, where
# Nc = (exp(pi tan phi) tan^2(45 + phi / 2) - 1) / tan phi = 14.835 at 20 degrees.
# A rigid footing acts as if it were wider by part of the cell at its edge, and the fan there is cut into few cells,
# so the force comes out a little high.
# source: Prandtl (1920)
# verify push.reactions.footing.fy = -148.35 +- 2%
title: Bearing capacity factor Nc
mesh: {element: tri6, size: 0.6, refine: [{at: [1, 0], size: 0.01}]}
regions:
  ground: {rectangle: [[0, -5], [10, 0]], material: soil}
lines:
  footing: [[0, 0], [1, 0]]
materials:
  soil: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 10, phi: 20, psi: 20}
stages:
  - {name: push, displacements: {footing: {y: -0.04}}}
