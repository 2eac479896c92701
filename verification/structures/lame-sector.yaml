# A sector of a cylinder, a = 1 and b = 2, in a smooth, rigid sleeve. With u = A (r - b^2 / r) and both Lame constants
# 400, a pressure of 4.8 inside gives A = -0.001: the bore moves by 0.003, and the sleeve carries a pressure of 2.4.
# source: Lamé (1852)
# verify inflate.probes.bore.ux = 0.0024 +- 0.05%
# verify inflate.probes.bore.uy = 0.0018 +- 0.05%
# verify inflate.members.sleeve.pressure.min = 2.4 +- 0.5%
# verify inflate.members.sleeve.pressure.max = 2.4 +- 0.5%
title: Sector of a cylinder on skew and curved rollers
mesh: {size: 0.1}
regions:
  wall: {polygon: [[1, 0], [2, 0], {arc_to: [1.2, 1.6], via: [1.6, 1.2]}, [0.6, 0.8], {arc_to: [1, 0], via: [0.8, 0.6]}], material: rock}
lines:
  bore: [[1, 0], {arc_to: [0.6, 0.8], via: [0.8, 0.6]}]
  sleeve: [[2, 0], {arc_to: [1.2, 1.6], via: [1.6, 1.2]}]
  cut: [[0.6, 0.8], [1.2, 1.6]]
materials:
  rock: {model: elastic, E: 1000, nu: 0.25}
members:
  sleeve: {type: roller}
  cut: {type: roller}
supports: {bottom: y}
probes: {bore: [0.8, 0.6]}
stages:
  - {name: inflate, loads: {inside: {line: bore, pressure: 4.8}}}
