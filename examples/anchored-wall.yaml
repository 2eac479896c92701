# Half of a pit 9 m deep in sand, held by a diaphragm wall and two rows of prestressed, grouted anchors.
# Forces in the wall are for a metre of it; those in an anchor are for one anchor.
title: Anchored diaphragm wall
mesh: {size: 2.5}
regions:
  ground: {rectangle: [[0, -28], [50, 0]], material: sand}
  lift1: {rectangle: [[0, -2.5], [10, 0]], material: sand}
  lift2: {rectangle: [[0, -6], [10, -2.5]], material: sand}
  lift3: {rectangle: [[0, -9], [10, -6]], material: sand}
lines:
  wall: {points: [[10, 0], [10, -14]], size: 0.5}
  upper: [[10, -2], [26, -10]]
  lower: [[10, -5.5], [23, -12]]
  road: [[12, 0], [20, 0]]
materials:
  sand: {model: mohr-coulomb, E: {value: 3e4, at_y: 0, per_depth: 6e3}, nu: 0.3, c: 3, phi: 32, psi: 2, unit_weight: 19}
members:
  wall: {type: beam, E: 3e7, thickness: 0.6, nu: 0.2, weight: 3.6}    # the weight beyond that of the soil it replaces
  contact: {type: interface, line: wall, factor: 0.67}
  upper: &anchor {type: anchor, EA: 1.2e5, Nt: 900, spacing: 2.5, grout_length: 6, skin_stiffness: 1e5, skin_friction: 130}
  lower: *anchor
probes: {wall_top: [10, 0], road: [14, 0], floor: [0, -9]}
stages:
  - {name: initial, type: k0, deactivate: [wall, contact, upper, lower]}    # every member starts active
  - {name: wall, activate: [wall, contact], loads: {traffic: {line: road, pressure: 10}}}
  - {name: lift 1, deactivate: lift1, reset_displacements: true}
  - {name: upper anchors, activate: upper, members: {upper: {prestress: 300}}}
  - {name: lift 2, deactivate: lift2}
  - {name: lower anchors, activate: lower, members: {lower: {prestress: 400}}}
  - {name: lift 3, deactivate: lift3}
  - {name: safety, type: strength-reduction}
