# A river bank in two soils: its factor of safety as it stands, and in an earthquake.
title: Layered slope with groundwater
mesh: {size: 1.5}
regions:
  bank: {polygon: [[0, -4], [40, -4], [40, 0], [30, 0], [14, 8], [0, 8]], material: clay}
  cap: {polygon: [[0, 5], [20, 5], [14, 8], [0, 8]], material: sand}    # a later region wins where two overlap
materials:
  clay: {model: mohr-coulomb, E: 2e4, nu: 0.33, c: 10, phi: 24, unit_weight: 18, saturated_weight: 19.5}
  sand: {model: mohr-coulomb, E: 5e4, nu: 0.3, c: 2, phi: 34, psi: 4, unit_weight: 19}
water:
  level: [[0, 4], [18, 3.5], [28, 1]]    # level beyond its ends, so the river is 1 m deep
stages:
  - {name: gravity}
  - {name: safety, type: strength-reduction}
  - {name: earthquake, type: strength-reduction, pseudo_static: [0.1, 0]}    # its changes hold for it alone
