# A long tube of von Mises material with a shear strength k = 100 bursts at an inner pressure of 2 k ln(b / a).
# The search places a limit load to 0.2%.
# source: Hill (1950)
# verify burst.load_factor = 1.38629 +- 0.25%
title: Limit pressure of a thick cylinder
analysis: axisymmetric
mesh: {element: quad8}
regions:
  wall: {rectangle: [[1, 0], [2, 0.2]], material: metal, divisions: [10, 2]}
materials:
  metal: {model: von-mises, E: 1e5, nu: 0.3, yield_stress: 173.205081}
supports: {bottom: y, top: y}
stages:
  - {name: burst, type: limit-load, loads: {inside: {line: left, pressure: 100}}}
