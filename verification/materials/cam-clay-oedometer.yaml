# A meshed oedometer 2 m high. Normally consolidated clay starts at the model's own K0 = 0.642867, whose stress ratio
# eta solves eta (1 + nu) (1 - L) / (3 (1 - 2 nu)) + 3 eta L / (M^2 - eta^2) = 1 with L = 1 - kappa / lambda.
# Loading from 100 to 400 kPa keeps that K0 and settles by H lambda ln 4 / (1 + e0). Unloading to 200 kPa takes
# nu / (1 - nu) of the change off the horizontal stress, and swells by H kappa / (1 + e0) times the change of ln p.
# source: Closed forms of the normal compression and swelling lines
# verify load.probes.top.uy = -0.2218071 +- 0.05%
# verify load.probes.middle.sxx = -257.1469 +- 0.05%
# verify unload.probes.top.uy = -0.2072961 +- 0.05%
# verify unload.probes.middle.sxx = -190.4802 +- 0.05%
title: Modified Cam-Clay in a meshed oedometer
analysis: axisymmetric
mesh: {element: tri6, size: 0.7}
regions:
  sample: {rectangle: [[0, -2], [1, 0]], material: clay}
materials:
  clay: {model: modified-cam-clay, lambda: 0.2, kappa: 0.04, M: 1.2, e0: 1.5, nu: 0.25, ocr: 1, K0: 0.642867}
probes: {top: [0.5, 0], middle: [0.4, -1.1]}
stages:
  - {name: start, type: k0, loads: {platen: {line: top, pressure: 100}}}
  - {name: load, loads: {platen: {line: top, pressure: 400}}}
  - {name: unload, loads: {platen: {line: top, pressure: 200}}}
