# A beam of length 8 with fixed ends and Mp = 100 collapses under a spread load of 16 Mp / L^2, with three hinges.
# source: Neal, The Plastic Methods of Structural Analysis (1977)
# verify collapse.load_factor = 25 +- 0.5%
# verify collapse.members.beam.M.min = -100 +- 0.001%
title: Plastic collapse of a fixed beam
lines: {beam: [[0, 0], [8, 0]]}
members:
  beam: {type: beam, EA: 1e6, EI: 1e4, Mp: 100}
supports: {left: [xy, rotation], right: [xy, rotation]}
stages:
  - {name: collapse, type: limit-load, loads: {q: {line: beam, pressure: 1}}}
