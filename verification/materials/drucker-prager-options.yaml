# The options of the cone, one at a time. Friction that hardens to 40 degrees ends at q = 200 sin phi / (1 - sin phi)
# under a cell pressure of 100 kPa, and cohesion that softens to 5 kPa at 2 c sqrt(3) unconfined. Rowe's rule for 40 and
# 30 degrees gives sin psi = 0.210413 and N = 6 sin psi / (3 - sin psi): with no change of stress, an axial strain of
# 0.05 dilates by 0.05 N / (1 - N / 3). On the cap, 300 kPa compacts by 300 / K + 200 / H. Uniaxial tension stops at
# `tension`, or at 3 Mt kt / (3 + Mt) on the conical cut-off. A constant overstress of 30 kPa creeps at 30 times the fluidity.
# source: Closed forms of the Drucker-Prager criterion
# verify hardening.final.q = 359.890993 +- 0.0001%
# verify softening.final.q = 17.320508 +- 0.0001%
# verify rowe.final.volume_strain = -0.026648499 +- 0.0001%
# verify capped-dilation.final.dilation_strain = 0.005 +- 0.5%
# verify cap.final.volume_strain = 0.055 +- 0.0001%
# verify rankine.final.syy = 4 +- 0.0001%
# verify conical.final.syy = 3 +- 0.0001%
# verify mean.final.p = -2 +- 0.0001%
# verify creep.final.plastic_strain = 0.03 +- 0.001%
title: Hardening, dilatancy, cut-offs, cap and creep of Drucker-Prager
materials:
  hardening: {model: drucker-prager, E: 3e4, nu: 0.25, c: 0, phi_table: [[0, 25], [0.02, 40]], fit: compression, flow: rowe, phi_cv: 30}
  softening: {model: drucker-prager, E: 3e4, nu: 0.25, c_table: [[0, 20], [0.02, 5]], phi: 30, fit: compression}
  rowe: {model: drucker-prager, E: 3e4, nu: 0.25, c: 0, phi: 40, fit: compression, flow: rowe, phi_cv: 30}
  limited: {model: drucker-prager, E: 3e4, nu: 0.25, M: 1, N: 0.3, k: 10, dilation_cap: volumetric, dilation_limit: 0.005}
  capped: {model: drucker-prager, E: 3e4, nu: 0.25, M: 1, k: 30, tension: 4, cap_pressure: 100, cap_slope: 1, cap_hardening: 5000}
  cut: {model: drucker-prager, E: 3e4, nu: 0.25, M: 1, k: 30, cone_tension: 3, mean_tension: 2}
  viscous: {model: drucker-prager, E: 3e4, nu: 0.25, M: 0.6, k: 10, fluidity: 1e-6, theta: 0.5}
tests:
  hardening: {material: hardening, initial: {pressure: 100}, type: triaxial, axial_strain: 0.06, steps: 50}
  softening: {material: softening, type: triaxial, axial_strain: 0.04, steps: 50}
  rowe: {material: rowe, initial: {stress: {xx: -100, yy: -459.8909932, zz: -100, xy: 0}}, type: triaxial, axial_strain: 0.05, steps: 10}
  capped-dilation: {material: limited, initial: {pressure: 100}, type: triaxial, axial_strain: 0.03}
  cap: {material: capped, type: isotropic, pressure: 300, steps: 10}
  rankine: {material: capped, type: triaxial, axial_strain: -0.01, steps: 10}
  conical: {material: cut, type: triaxial, axial_strain: -0.01, steps: 10}
  mean: {material: cut, strain: {xx: 0.01, yy: 0.01, zz: 0.01}, steps: 10}
  viscous:
    material: viscous
    stages:
      - {name: load, type: triaxial, deviator: 50, duration: 1e-4, steps: 5}
      - {name: creep, type: creep, duration: 1000, steps: 10}
