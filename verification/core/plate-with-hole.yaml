# A quarter of a wide, thin plate with a hole of radius a = 1, pulled by a stress s. The stress across the hole peaks
# at 3 s, and the hole lengthens by 3 s a / E and narrows by s a / E, whatever nu. In plane strain both are 9% less.
# source: Kirsch (1898)
# verify pull.probes.side.sxx = 30 +- 1%
# verify pull.probes.side.szz = 0 +- 1e-6
# verify pull.probes.end.ux = 0.003 +- 0.2%
# verify pull.probes.side.uy = -0.001 +- 0.2%
title: Plate with a hole in plane stress
analysis: plane-stress
mesh: {element: tri6, size: 20, refine: [{at: [0, 1], size: 0.03}, {at: [0.7, 0.7], size: 0.05}, {at: [1, 0], size: 0.05}]}
regions:
  plate: {polygon: [[1, 0], [100, 0], [100, 100], [0, 100], [0, 1], {arc_to: [1, 0], via: [0.6, 0.8]}], material: sheet}
materials:
  sheet: {model: elastic, E: 1e4, nu: 0.3}
supports: {left: x, bottom: y}
probes: {end: [1, 0], side: [0, 1]}
stages:
  - {name: pull, loads: {tension: {line: right, traction: [10, 0]}}}
