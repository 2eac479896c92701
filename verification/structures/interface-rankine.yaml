# A smooth wall 5 high is a moved line with an interface. It holds sand on a smooth base, and the thrust is
# K gamma H^2 / 2, with K0 at rest, 1 / 3 once the wall has moved away and 3 once it has been pushed in.
# source: Rankine (1857)
# verify rest.reactions.left.fx = 125 +- 0.0001%
# verify active.reactions.left.fx = 83.333 +- 0.1%
# verify passive.reactions.left.fx = 750 +- 0.1%
# verify passive.reactions.left.fy = 0 +- 1e-6
# verify passive.members.wall.normal.min = -300 +- 0.5%
title: Active and passive thrust through a smooth interface
mesh: {element: quad8}
regions:
  backfill: {rectangle: [[0, -5], [10, 0]], material: sand, divisions: [8, 5]}
materials:
  sand: {model: mohr-coulomb, E: 5e4, nu: 0.3, c: 0, phi: 30, psi: 30, unit_weight: 20}
members:
  wall: {type: interface, line: left, factor: 0}
supports: {bottom: y, right: x}
stages:
  - {name: rest, type: k0, displacements: {left: {x: 0, y: 0}}}
  - {name: active, displacements: {left: {x: -0.01}}}
  - {name: passive, displacements: {left: {x: 0.15}}}
