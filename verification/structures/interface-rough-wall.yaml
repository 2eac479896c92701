# A wall 5 high with a friction angle of 20 degrees moves away from sand of 30 degrees. The plane wedge gives
# Ka = 0.2973, so 69.85 across the wall and 25.42 along it. Curved slip lines give about 1% more, and a finite mesh less.
# source: Coulomb (1776)
# verify active.reactions.left.fx = 69.85 +- 2%
# verify active.reactions.left.fy = 25.42 +- 2%
title: Active thrust on a rough wall
mesh: {size: 0.4, refine: [{at: [0, -5], size: 0.01}]}
regions:
  backfill: {rectangle: [[0, -5], [6, 0]], material: sand}
materials:
  sand: {model: mohr-coulomb, E: 5e4, nu: 0.3, c: 0, phi: 30, psi: 30, unit_weight: 20}
members:
  wall: {type: interface, line: left, phi: 20}
supports: {bottom: xy, right: x}
stages:
  - {name: rest, type: k0, displacements: {left: {x: 0, y: 0}}}
  - {name: active, displacements: {left: {x: -0.02}}}
