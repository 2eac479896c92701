# A portal with fixed feet, h = 4, L = 6 and one EI, so that k = h / L. Axial strain is negligible.
# Under q = 10 on the beam, the corners carry q L^2 / (6 (k + 2)), the feet half of that, and the thrust is q L^2 / (4 h (k + 2)).
# Under H = 20 at a corner, the feet carry H h (3 k + 1) / (2 (6 k + 1)), and it sways H h^3 (3 k + 2) / (12 EI (6 k + 1)).
# source: Kleinlogel, Rigid Frame Formulas (1952)
# verify roof.members.frame.M.min = -22.5 +- 0.02%
# verify roof.members.frame.M.max = 22.5 +- 0.02%
# verify roof.reactions.a.fx = 8.4375 +- 0.02%
# verify roof.reactions.a.m = -11.25 +- 0.02%
# verify wind.reactions.a.m = 24 +- 0.02%
# verify wind.probes.corner.ux = 0.00853333 +- 0.02%
title: Portal frame
mesh: {size: 1}
lines:
  frame: [[0, 0], [0, 4], [6, 4], [6, 0]]
  roof: [[0, 4], [6, 4]]
  a: [[0, 0]]
  b: [[6, 0]]
members:
  frame: {type: beam, EA: 1e9, EI: 1e4}
supports: {a: [xy, rotation], b: [xy, rotation]}
probes: {corner: [0, 4]}
stages:
  - {name: roof, loads: {snow: {line: roof, pressure: 10}}}
  - {name: wind, loads: {snow: null, wind: {at: [0, 4], force: [20, 0]}}}
