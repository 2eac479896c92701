# geofem run footing.yaml --laws bin/Release/net10.0/CustomLaw.dll
title: Half a strip footing on a user's own law
mesh: {size: 1, refine: [{at: [1, 0], size: 0.05}]}
regions:
  ground: {rectangle: [[0, -4], [6, 0]], material: clay}
lines:
  footing: [[0, 0], [1, 0]]
materials:
  clay: {model: hardening-clay, E: 9000, nu: 0.49, su: 30, unit_weight: 17}
probes: {centre: [0, 0]}
stages:
  - {name: rest, type: k0}
  - {name: load, loads: {building: {line: footing, pressure: 100}}}
  - {name: safety, type: strength-reduction}
