# Half of a pit 4 m deep, dug in two lifts beside a wall, with a prop after the first.
title: Staged excavation with a propped wall
mesh: {size: 1.5}
regions:
  ground: {rectangle: [[0, -14], [24, 0]], material: clay}
  upper: {rectangle: [[0, -2], [6, 0]], material: clay}
  lower: {rectangle: [[0, -4], [6, -2]], material: clay}
  wall: {rectangle: [[6, -8], [6.6, 0]], material: clay, size: 0.5}    # soil until the wall is built
lines:
  prop: [[6, -1], [6, -0.5]]
  road: [[8, 0], [14, 0]]
materials:
  clay: {model: mohr-coulomb, E: {value: 3e4, at_y: 0, per_depth: 4e3}, nu: 0.3, c: 12, phi: 26, unit_weight: 19}
  concrete: {model: elastic, E: 2.5e7, nu: 0.2, unit_weight: 24}
probes: {wall_top: [6.3, 0], floor: [0, -4]}
stages:
  - {name: initial, type: k0}
  - {name: wall, materials: {wall: concrete}, loads: {traffic: {line: road, pressure: 10}}}
  - {name: first lift, deactivate: upper, reset_displacements: true}
  - {name: second lift, deactivate: lower, displacements: {prop: {x: 0}}}    # reactions.prop is the force in it
