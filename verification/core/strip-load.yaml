# A pressure p on a strip 2 wide. Under its centre, where it subtends an angle w, the vertical and horizontal
# compressions are p (w +- sin w) / pi. The base is 500 down, which changes the horizontal one by about 0.1.
# source: Flamant (1892), integrated over the strip
# verify load.probes.below.syy = -81.831 +- 0.3
# verify load.probes.below.sxx = -18.169 +- 0.3
title: Strip load on a half-space
mesh: {element: tri6, size: 100, refine: [{at: [0, -1], size: 0.05}, {at: [1, 0], size: 0.05}]}
regions:
  ground: {rectangle: [[0, -500], [500, 0]], material: soil}
lines:
  strip: [[0, 0], [1, 0]]
materials:
  soil: {model: elastic, E: 1e4, nu: 0.3}
probes: {below: [0, -1]}
stages:
  - {name: load, loads: {strip: {line: strip, pressure: 100}}}
