# A portal with fixed feet, h = 4, L = 8 and Mp = 100, under equal forces at a corner and at midspan. The beam and the
# sway mechanisms each need 100; their combination needs 6 Mp / (h + L / 2).
# source: Neal, The Plastic Methods of Structural Analysis (1977)
# verify collapse.load_factor = 75 +- 0.5%
title: Plastic collapse of a portal frame
mesh: {size: 1}
lines: {frame: [[0, 0], [0, 4], [8, 4], [8, 0]]}
members:
  frame: {type: beam, EA: 1e6, EI: 1e4, Mp: 100}
supports: {bottom: [xy, rotation]}
stages:
  - {name: collapse, type: limit-load, loads: {wind: {at: [0, 4], force: [1, 0]}, crane: {at: [4, 4], force: [0, -1]}}}
