# The section of the case before, with an ultimate moment of 249.8, spans L = 5 and is loaded to collapse at P = 4 M / L.
# Layers are checked at Gauss points, a fifth of an element from the load, which adds 0.8%.
# source: Park and Paulay, Reinforced Concrete Structures (1975), chapter 6
# verify collapse.load_factor = 199.85 +- 1.5%
title: Collapse of a reinforced-concrete beam
lines: {beam: {points: [[0, 0], [5, 0]], size: 0.1}}
members:
  beam: {type: beam, section: layered, concrete: [[-0.25, 0.25, 0.3]], bars: [[-0.2, 0.0015]], Ec: 3e7, fc: 3e4, ft: 3e3, Es: 2e8, fy: 4e5}
supports: {left: xy, right: y}
stages:
  - {name: collapse, type: limit-load, loads: {jack: {at: [2.5, 0], force: [0, -1]}}}
