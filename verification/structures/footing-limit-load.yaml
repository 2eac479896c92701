# Half of a smooth, rigid strip 2 wide on undrained clay carries (2 + pi) c. It acts as if it were wider by part of
# the cell at its edge, so the force comes out a little high, as it does under a prescribed displacement.
# source: Prandtl (1920)
# verify push.load_factor = 5.1416 +- 1.5%
title: Rigid strip footing loaded to collapse
mesh: {element: tri6, size: 0.5, refine: [{at: [1, 0], size: 0.01}]}
regions:
  ground: {rectangle: [[0, -3], [5, 0]], material: soil}
lines:
  footing: [[0, 0], [1, 0]]
materials:
  soil: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 100, phi: 0}
members:
  footing: {type: footing, base: smooth, rotation: fixed}
stages:
  - {name: push, type: limit-load, loads: {column: {at: [0, 0], force: [0, -100]}}}
