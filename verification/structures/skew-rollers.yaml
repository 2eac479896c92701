# A quarter of a square plate with a square hole, turned by 45 degrees, on rollers along its two lines of symmetry.
# Pressures of 500 and 1000 on its outer edges, each 6000 long, need 3e6 and 6e6 from them: 0.70711 of that in x and y.
# source: Statics, for the skew boundary example of PCSAP2D
# verify load.reactions.first.fx = -4242641 +- 0.001%
# verify load.reactions.first.fy = 4242641 +- 0.001%
# verify load.reactions.second.fx = 2121320 +- 0.001%
# verify load.reactions.second.fy = 2121320 +- 0.001%
title: Plate on skew rollers
mesh: {size: 800}
regions:
  plate:
    polygon: [[848.528, 848.528], [4242.641, 4242.641], [0, 8485.282], [-4242.641, 4242.641], [-848.528, 848.528], [0, 1697.056]]
    material: rock
lines:
  first: [[848.528, 848.528], [4242.641, 4242.641]]
  second: [[-848.528, 848.528], [-4242.641, 4242.641]]
  east: [[4242.641, 4242.641], [0, 8485.282]]
  west: [[-4242.641, 4242.641], [0, 8485.282]]
materials:
  rock: {model: elastic, E: 1e6, nu: 0.2}
members:
  first: {type: roller}
  second: {type: roller}
supports: {}
stages:
  - {name: load, loads: {east: {line: east, pressure: 500}, west: {line: west, pressure: 1000}}}
