# One element of a section 0.3 by 0.5, with 1500 mm2 of bars at a depth of 0.45, is bent to three curvatures: that at which
# the transformed section cracks, that at which the bars of the cracked section yield, and that at which the concrete crushes.
# The hand values leave out the tension that cracked concrete still carries, which is made small here.
# source: Park and Paulay, Reinforced Concrete Structures (1975), chapter 6
# verify cracking.reactions.tip.m = 44.2105 +- 0.01%
# verify yield.reactions.tip.m = 241.39 +- 0.3%
# verify ultimate.reactions.tip.m = 249.81 +- 0.3%
# verify ultimate.members.beam.yielded.max = 1 +- 0
title: Cracking, yield and ultimate moments of reinforced concrete
mesh: {element: tri3, size: 1}
lines: {beam: [[0, 0], [1, 0]], root: [[0, 0]], tip: [[1, 0]]}
members:
  beam: {type: beam, section: layered, concrete: [[-0.25, 0.25, 0.3]], bars: [[-0.2, 0.0015]], Ec: 3e7, fc: 3e4, ft: 3e3, softening: 1.1, Es: 2e8, fy: 4e5}
supports: {root: [xy, rotation]}
stages:
  - {name: cracking, displacements: {tip: {rotation: 0.000421053}}}
  - {name: yield, displacements: {tip: {rotation: 0.006094668}}}
  - {name: ultimate, displacements: {tip: {rotation: 0.038484279}}}
