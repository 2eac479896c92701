# A million unknowns and one factorisation. The surface settles by 0.0768 under the centre of the load.
title: Strip load on a large elastic block
mesh: {element: tri6}
regions:
  ground: {rectangle: [[0, -354], [354, 0]], material: soil, divisions: [354, 354]}
lines:
  strip: [[0, 0], [20, 0]]
materials:
  soil: {model: elastic, E: 1e5, nu: 0.3}
probes: {surface: [0, 0], deep: [0, -50]}
stages:
  - {name: load, loads: {strip: {line: strip, pressure: 100}}}
