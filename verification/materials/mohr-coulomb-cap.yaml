# Undrained plane strain from an isotropic 100 kPa, at the tip of a cap inclined at 45 degrees; c = 0, phi = 25, psi = 0.
# The stress climbs the cap to the Coulomb line. With h the cap's hardening over lambda + G = 20000 kPa, the deviator is
# 200 sin phi (1 + h) sin 45 / ((1 + h) sin 45 + sin phi): 0.626, 0.770 and 0.948 of that without a cap for h = 0, 1, 10.
# source: OptumG2 Materials (2016), equation 8.12, with lambda + G as its modulus
# verify fixed.final.deviator = 52.90424 +- 0.001%
# verify soft.final.deviator = 65.07645 +- 0.001%
# verify stiff.final.deviator = 80.16782 +- 0.001%
title: Undrained strength under a compression cap
materials:
  fixed: &soil {model: mohr-coulomb, E: 20800, nu: 0.3, c: 0, phi: 25, cap_pressure: 100, cap_angle: 45}
  soft: {<<: *soil, cap_hardening: 20000}
  stiff: {<<: *soil, cap_hardening: 200000}
tests:
  fixed: &test {material: fixed, initial: {pressure: 100}, type: plane-strain, axial_strain: 0.05, drainage: undrained, steps: 100}
  soft: {<<: *test, material: soft}
  stiff: {<<: *test, material: stiff}
