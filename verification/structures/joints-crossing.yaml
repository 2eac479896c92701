# Two joints cross, and cut a block into four. A uniform stress of xx = -60 and yy = -100 passes them
# unchanged: a plane at 45 degrees has a normal traction of -80 and a shear of 20.
# source: closed form, Cauchy's formula
# verify load.members.rising.normal.min = -80 +- 0.001%
# verify load.members.rising.normal.max = -80 +- 0.001%
# verify load.members.rising.shear.min = -20 +- 0.001%
# verify load.members.falling.shear.max = 20 +- 0.001%
# verify load.probes.near.syy = -100 +- 0.001%
title: Crossing joints under a uniform stress
mesh: {size: 0.7}
regions:
  rock: {rectangle: [[0, 0], [4, 4]], material: rock}
lines:
  datum: [[0, 0], [0, 0.5]]
  rising: [[0, 0.5], [3.5, 4]]
  falling: [[0.5, 4], [4, 0.5]]
materials:
  rock: {model: elastic, E: 1e6, nu: 0.25}
members:
  rising: {type: interface, phi: 30, kn: 1e6, ks: 1e6}
  falling: {type: interface, phi: 30, kn: 1e6, ks: 1e6}
supports: {bottom: y, datum: x}
probes: {near: [2, 2.4]}
stages:
  - name: load
    loads: {above: {line: top, pressure: 100}, left: {line: left, pressure: 60}, right: {line: right, pressure: 60}}
