# A cantilever, 0.5 by 0.1, of 5 x 2 cells with incompatible modes, under a unit force at the lower corner of its tip.
# The guide prints whole numbers of 1e-6; the decimals are from a separate calculation of the same mesh.
# source: The cantilever example of PCSAP2D
# verify bend.probes.tip.uy = -94.25e-6 +- 0.01%
title: Cantilever of 5 x 2 incompatible quadrilaterals
mesh: {element: quad4, quad4: incompatible}
regions:
  beam: {rectangle: [[0, 0], [0.5, 0.1]], material: rock, divisions: [5, 2]}
materials:
  rock: {model: elastic, E: 5e6, nu: 0.25}
supports: {left: xy}
probes: {tip: [0.5, 0]}
stages:
  - {name: bend, loads: {tip: {at: [0.5, 0], force: [0, -1]}}}
