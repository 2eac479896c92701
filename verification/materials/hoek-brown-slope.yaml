# A slope 10 m high at 45 degrees in very weak rock: GSI = 5, sigma_ci = 30 MPa, mi = 2 and a unit weight of 25 kN/m3.
# Its factor of safety on the shear strength is 1.15 by limit equilibrium and by finite elements.
# source: Hammah, Yacoub, Corkum and Curran (2005)
# verify safety.factor_of_safety = 1.15 +- 0.03
title: Slope in Hoek-Brown rock
mesh: {element: tri6, size: 1}
regions:
  slope: {polygon: [[-6, -4], [20, -4], [20, 10], [10, 10], [0, 0], [-6, 0]], material: rock}
materials:
  rock: {model: hoek-brown, E: 5e6, nu: 0.3, sigma_ci: 30000, gsi: 5, mi: 2, unit_weight: 25}
stages:
  - {name: safety, type: strength-reduction}
