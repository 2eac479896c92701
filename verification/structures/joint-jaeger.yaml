# A specimen under a confining stress of 100 has one joint at 30 degrees to its axis. It slides at a deviator of
# 2 (c + 100 tan phi) / ((1 - tan phi tan 30) sin 60) = 305.37.
# source: Jaeger (1960)
# verify load.load_factor = 3.0537 +- 0.3%
title: A single plane of weakness in compression
mesh: {size: 0.5}
regions:
  specimen: {rectangle: [[0, 0], [1, 3]], material: rock}
lines:
  joint: [[0, 0.6], [1, 2.332051]]
materials:
  rock: {model: elastic, E: 1e6, nu: 0.25}
members:
  joint: {type: interface, c: 50, phi: 25}
supports: {bottom: xy}
stages:
  - name: confine
    type: field-stress
    stress: {xx: -100, yy: -100, zz: -100}
    loads: {cell: {line: specimen, pressure: 100}}
  - {name: load, type: limit-load, loads: {ram: {line: top, pressure: 100}}}
