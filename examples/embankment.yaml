# Half of an embankment, placed in three lifts. Each is born free of stress, and then takes its own weight.
title: Embankment in lifts
mesh: {size: 1.5}
regions:
  subsoil: {rectangle: [[0, -8], [30, 0]], material: silt}
  lift1: {polygon: [[0, 0], [14, 0], [11, 1.5], [0, 1.5]], material: fill}
  lift2: {polygon: [[0, 1.5], [11, 1.5], [8, 3], [0, 3]], material: fill}
  lift3: {polygon: [[0, 3], [8, 3], [5, 4.5], [0, 4.5]], material: fill}
materials:
  silt: {model: mohr-coulomb, E: 8000, nu: 0.3, c: 5, phi: 25, unit_weight: 17, saturated_weight: 18}
  fill: {model: mohr-coulomb, E: 3e4, nu: 0.3, c: 3, phi: 33, unit_weight: 20}
water: {level: -1.5}
probes: {centre: [0, 0], toe: [14, 0]}
stages:
  - {name: initial, type: k0, deactivate: [lift1, lift2, lift3]}    # every region starts active
  - {name: lift 1, activate: lift1}
  - {name: lift 2, activate: lift2}
  - {name: lift 3, activate: lift3}
  - {name: safety, type: strength-reduction}
