# A cantilever, L = 10 and 1 deep, with nu = 0. A shear P at its tip moves it by P L^3 / (3 E I) + 1.2 P L / (G A).
# In square cells the false shear and the averaged volume change cancel; the rest goes as (cell / depth)^2 of the shear.
# source: Timoshenko (1921)
# verify bend.probes.tip.uy = -0.004024 +- 0.1%
# verify bend.reactions.left.fy = 1 +- 0.0001%
title: Cantilever of quad4-b-bar elements
mesh: {element: quad4}
regions:
  beam: {rectangle: [[0, 0], [10, 1]], material: stiff, divisions: [40, 4]}
materials:
  stiff: {model: elastic, E: 1e6, nu: 0}
supports: {left: xy}
probes: {tip: [10, 0.5]}
stages:
  - {name: bend, loads: {shear: {line: right, traction: [0, -1]}}}
