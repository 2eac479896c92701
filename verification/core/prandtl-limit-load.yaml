# A uniform pressure on a strip fails undrained clay at (2 + pi) c. The fan at its edge is cut into few cells.
# source: Prandtl (1920)
# verify fail.load_factor = 5.1416 +- 1.5%
title: Limit pressure of a strip on undrained clay
mesh: {element: tri6, size: 0.5, refine: [{at: [1, 0], size: 0.03}]}
regions:
  ground: {rectangle: [[0, -5], [10, 0]], material: soil}
lines:
  footing: [[0, 0], [1, 0]]
materials:
  soil: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 100, phi: 0}
stages:
  - {name: fail, type: limit-load, loads: {strip: {line: footing, pressure: 100}}}
