# A cantilever, L = 10 and 1 deep, with nu = 0. A shear P at its tip moves it by P L^3 / (3 E I) + 1.2 P L / (G A).
# One layer of quadratic elements cannot warp, and so misses a sixth of the shear, which is 0.1% of the whole.
# source: Timoshenko (1921)
# verify bend.probes.tip.uy = -0.004024 +- 0.1%
# verify bend.reactions.left.fy = 1 +- 0.0001%
title: Cantilever of quad8 elements
analysis: plane-stress
mesh: {element: quad8}
regions:
  beam: {rectangle: [[0, 0], [10, 1]], material: stiff, divisions: [10, 1]}
materials:
  stiff: {model: elastic, E: 1e6, nu: 0}
supports: {left: xy}
probes: {tip: [10, 0.5]}
stages:
  - {name: bend, loads: {shear: {line: right, traction: [0, -1]}}}
