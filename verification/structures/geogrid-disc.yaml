# A radial movement of 0.02 at a radius of 2 is a strain of 1% both along the radius and round the ring. The rim carries
# 2 pi r (E h + EA) times that.
# source: Closed form of uniform strain
# verify pull.members.grid.N.min = 5 +- 0.0001%
# verify pull.members.grid.N_hoop.max = 5 +- 0.0001%
# verify pull.reactions.right.fx = 188.495559 +- 0.0001%
title: A circular geogrid has a hoop force
analysis: axisymmetric
mesh: {element: tri15, size: 1}
regions:
  soil: {rectangle: [[0, 0], [2, 1]], material: soil}
materials:
  soil: {model: elastic, E: 1000, nu: 0}
lines: {grid: [[0, 0.4], [2, 0.4]]}
members:
  grid: {type: geogrid, EA: 500}
supports: {bottom: y}
stages:
  - {name: pull, displacements: {right: {x: 0.02}}}
