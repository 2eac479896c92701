# About a million unknowns, of which a small part yields. The closed form gives a wall closure of 10.53 mm.
title: Large staged elastoplastic tunnel
units: {force: MN}
mesh: {element: tri6, size: 3}
regions:
  ground: {circle: {centre: [0, 0], radius: 100}, material: rock}
  near: {circle: {centre: [0, 0], radius: 10}, material: rock, size: 0.055}
  tunnel: {circle: {centre: [0, 0], radius: 1}, material: rock, size: 0.055}
materials:
  rock: {model: mohr-coulomb, E: 7840, nu: 0.4, c: 3.45, phi: 30, psi: 0}
supports: {ground: [x, y]}
probes: {wall: [1, 0], elastic: [3, 0]}
stages:
  - {name: initial, type: field-stress, stress: {xx: -30, yy: -30, zz: -30}}
  - {name: dig, deactivate: [tunnel], steps: 10}
