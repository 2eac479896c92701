# One point of von Mises material with a yield stress of 90 kPa, E = 30000 kPa and nu = 0.25 (K = 20000 kPa).
# Uniaxial loading yields at a strain of 0.003, and shear at 90 / sqrt(3). Plane strain tends to 2 / sqrt(3) of the
# yield stress. A yielding oedometer carries K times the strain plus two thirds of the yield stress. Two cycles of
# +-0.01 flow by 0.007 at first, 0.014 on each of three reversals, and 0.004 on the way back to zero.
# source: Closed forms of the von Mises criterion
# verify uniaxial.final.q = 90 +- 0.0001%
# verify uniaxial.final.plastic_strain = 0.047 +- 0.0001%
# verify shear.final.sxy = 51.961524 +- 0.0001%
# verify biaxial.final.deviator = 103.923048 +- 0.001%
# verify confined.final.syy = -460 +- 0.0001%
# verify cyclic.min.deviator = -90 +- 0.0001%
# verify cyclic.final.plastic_strain = 0.053 +- 0.0001%
title: Von Mises in the laboratory
materials:
  clay: {model: von-mises, E: 30000, nu: 0.25, yield_stress: 90}
tests:
  uniaxial: {type: triaxial, axial_strain: 0.05}
  shear: {type: simple-shear, shear_strain: 0.05}
  biaxial: {type: plane-strain, axial_strain: 0.1}
  confined: {type: oedometer, axial_strain: 0.02}
  cyclic: {type: triaxial, axial_strain: 0.01, cycles: 2}
