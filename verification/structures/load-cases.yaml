# A confined column 10 high with a constrained modulus of 12000 settles by p H / M under a surcharge and by
# gamma H^2 / (2 M) under its weight. Cases combine them, each with one solve, and leave nothing behind.
# source: One-dimensional compression, and superposition
# verify design.cases.live.probes.top.uy = -0.025 +- 1e-9
# verify design.cases.dead.probes.top.uy = -0.075 +- 1e-9
# verify design.cases.both.probes.top.uy = -0.13875 +- 1e-9
# verify design.cases.both.reactions.bottom.fy = 288 +- 1e-6
# verify design.cases.shaken.reactions.bottom.fy = 36 +- 1e-6
# verify design.iterations = 4 +- 0
# verify weight.probes.top.uy = -0.075 +- 1e-9
# verify later.cases.live.probes.top.uy = -0.025 +- 1e-9
# verify later.cases.live.reactions.bottom.fy = 210 +- 1e-6
title: Linear load cases
mesh: {size: 1}
regions:
  column: {rectangle: [[0, 0], [1, 10]], material: soil}
materials:
  soil: {model: elastic, E: 1e4, nu: 0.25, unit_weight: 18}
probes: {top: [0.5, 10]}
stages:
  - name: design
    type: load-cases
    loads: {surcharge: {line: top, pressure: 30}}
    cases:
      live: {loads: surcharge}
      dead: {gravity: 1}
      both: {gravity: 1.35, loads: {surcharge: 1.5}}
      shaken: {pseudo_static: [0, -0.2]}
  - {name: weight}
  - name: later
    type: load-cases
    reset_displacements: true
    loads: {surcharge: {line: top, pressure: 30}}
    cases: {live: {loads: surcharge}}
