# The strain is uniform, so N = EA x strain up to Nt = 45. After a stretch of 15% the grid has lengthened by 5% for good,
# is slack below that, and takes load again above it.
# source: Closed form; EA and strength from the OptumG2 materials manual, section 21
# verify squeeze.members.grid.N.min = 0 +- 1e-9
# verify squeeze.reactions.right.fx = -20 +- 0.01%
# verify stretch.members.grid.N.min = 9 +- 0.01%
# verify stretch.reactions.right.fx = 29 +- 0.01%
# verify yield.members.grid.N.max = 45 +- 0.01%
# verify ease.members.grid.N.max = 0 +- 1e-9
# verify again.members.grid.N.min = 13.5 +- 0.1%
title: A geogrid that goes slack, yields, and takes load again
mesh: {element: tri6, size: 1}
regions:
  soil: {rectangle: [[0, 0], [4, 1]], material: soil}
materials:
  soil: {model: elastic, E: 1000, nu: 0}
lines: {grid: [[0, 0.4], [4, 0.4]]}
members:
  grid: {type: geogrid, EA: 450, Nt: 45}
supports: {left: x, bottom: y}
stages:
  - {name: squeeze, displacements: {right: {x: -0.08}}}
  - {name: stretch, displacements: {right: {x: 0.16}}}
  - {name: yield, displacements: {right: {x: 0.52}}}
  - {name: ease, displacements: {right: {x: -0.5}}}
  - {name: again, displacements: {right: {x: 0.22}}}
