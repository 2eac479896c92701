# A cantilever, L = 10 and 1 deep, with nu = 0. A shear P at its tip moves it by P L^3 / (3 E I) + 1.2 P L / (G A).
# Each of the n cells bends under its mean moment, which loses 1 / (4 n^2), and a sixth of the shear is missed.
# source: Timoshenko (1921)
# verify bend.probes.tip.uy = -0.004024 +- 0.4%
# verify bend.reactions.left.fy = 1 +- 0.0001%
title: Cantilever of quad4-incompatible elements
analysis: plane-stress
mesh: {element: quad4, quad4: incompatible}
regions:
  beam: {rectangle: [[0, 0], [10, 1]], material: stiff, divisions: [10, 1]}
materials:
  stiff: {model: elastic, E: 1e6, nu: 0}
supports: {left: xy}
probes: {tip: [10, 0.5]}
stages:
  - {name: bend, loads: {shear: {line: right, traction: [0, -1]}}}
