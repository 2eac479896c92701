# A cylinder of radius sqrt(J2) = 10 kPa yields at q = 17.3205. With Armstrong-Frederick hardening (C = 20, D = 1.4)
# q = 17.3205 + C / D (1 - exp(-D e)) at the plastic strain e, which saturates at 31.606; a stable loop of plastic
# amplitude a peaks at 17.3205 + C / D tanh(D a). With Prager's rule q = 17.3205 + C e. The axial strains below are
# e + q / E for e = 0.5.
# source: Closed forms for the example of Rakić and Živković
# verify saturation.final.q = 31.606 +- 0.001%
# verify part-way.final.q = 24.512147 +- 0.0001%
# verify loop.max.deviator = 25.954334 +- 0.001%
# verify linear.final.q = 27.320508 +- 0.0001%
# verify reversed.final.deviator = -7.320508 +- 0.0001%
# verify reversed.final.plastic_strain = 0.5 +- 0.0001%
title: Prager and Armstrong-Frederick hardening
materials:
  saturating: {model: drucker-prager, E: 100, nu: 0.25, alpha: 0, k: 10, kinematic_modulus: 20, kinematic_recall: 1.4}
  linear: {model: von-mises, E: 100, nu: 0.25, yield_stress: 17.320508076, kinematic_modulus: 20}
tests:
  monotonic:
    material: saturating
    stages:
      - &squeeze {strain: {xx: 0.5, yy: -1, zz: 0.5}, steps: 5}
      - *squeeze
      - *squeeze
      - *squeeze
      - *squeeze
      - *squeeze
      - *squeeze
      - *squeeze
      - *squeeze
      - {<<: *squeeze, name: saturation}
  part-way: {material: saturating, type: triaxial, axial_strain: 0.74512147, steps: 20}
  cyclic:
    material: saturating
    stages:
      - {name: settle, type: triaxial, axial_strain: 0.75954334, cycles: 6, steps: 10}
      - {name: loop, type: triaxial, axial_strain: 0.75954334, cycles: 1, steps: 10}
  prager:
    material: linear
    stages:
      - {name: linear, type: triaxial, axial_strain: 0.77320508, steps: 20}
      - {name: reversed, type: triaxial, axial_strain: -0.34641016, steps: 20}
