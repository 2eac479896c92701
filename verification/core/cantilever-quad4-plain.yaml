# A couple M bends a cantilever by M L^2 / (2 E I) = 0.0006. One layer of plain bilinear elements is known to lock:
# false shear divides that by 1 + (length / depth of a cell)^2 / 2 when nu = 0, so square cells give 2 / 3 of it.
# source: Closed form of the bilinear element in pure bending
# verify bend.probes.tip.uy = -0.0004 +- 0.0001%
title: Shear locking of the plain quad4
analysis: plane-stress
mesh: {element: quad4, quad4: plain}
regions:
  beam: {rectangle: [[0, 0], [10, 1]], material: stiff, divisions: [10, 1]}
materials:
  stiff: {model: elastic, E: 1e6, nu: 0}
supports: {left: xy}
probes: {tip: [10, 0.5]}
stages:
  - {name: bend, loads: {pull: {at: [10, 1], force: [1, 0]}, push: {at: [10, 0], force: [-1, 0]}}}
