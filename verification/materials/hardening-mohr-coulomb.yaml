# Drained triaxial tests with the published parameters of Erksak and Lund sand. The strength is
# qu = 2 sin phi s3 / (1 - sin phi): 332.6, 181.4 and 495.9 kPa for Erksak sand, and 4.550 s3 for Lund sand. At half of it
# the axial strain is qu / (2 E50), with E50 = 18.38, 19.36 and 57.01 MPa, and 14.00 and 64.31 MPa under 40 and 640 kPa.
# The set with shear moduli has the deviatoric strain qu / (6 G50) there. The hyperbola only nears qu, so the last
# tests are strained far. Unloading has the modulus Eur (s3 / p_ref)^m.
# source: OptumG2 Materials (2016), tables 16.1 and 16.2
# verify loose.final.axial_strain = 0.0090452 +- 0.3%
# verify medium.final.axial_strain = 0.00468289 +- 0.3%
# verify dense.final.axial_strain = 0.00434971 +- 0.3%
# verify lund-40.final.axial_strain = 0.00650215 +- 0.3%
# verify lund-640.final.axial_strain = 0.0226418 +- 0.3%
# verify constant.final.axial_strain = 0.00468289 +- 0.3%
# verify shear-moduli.final.deviatoric_strain = 0.00503799 +- 0.3%
# verify loose-failure.final.q = 332.6 +- 1%
# verify medium-failure.final.q = 181.4 +- 1%
# verify dense-failure.final.q = 495.9 +- 1%
# verify unload.final.axial_strain = 0.00312193 +- 0.3%
title: Hardening Mohr-Coulomb for Erksak and Lund sand
materials:
  loose: {model: hardening-mohr-coulomb, E50_ref: 13000, Eur_ref: 39000, nu_ur: 0.3, c: 0, phi: 27, psi: -4}
  medium: &medium {model: hardening-mohr-coulomb, E50_ref: 25000, Eur_ref: 75000, nu_ur: 0.35, c: 0, phi: 37, psi: 11}
  dense: {model: hardening-mohr-coulomb, E50_ref: 50000, Eur_ref: 150000, nu_ur: 0.4, c: 0, phi: 41, psi: 17}
  lund: {model: hardening-mohr-coulomb, E50_ref: 30000, Eur_ref: 90000, nu_ur: 0.4, c: 0, phi: 44, psi: 19, p_ref: 160, m: 0.55}
  constant: {<<: *medium, flow: constant}
  shear-moduli: {model: hardening-mohr-coulomb, G50_ref: 10000, Gur_ref: 30000, Kur_ref: 80000, c: 0, phi: 37, psi: 11}
tests:
  loose: {material: loose, initial: {pressure: 200}, type: triaxial, deviator: 166.29}
  medium: {material: medium, initial: {pressure: 60}, type: triaxial, deviator: 90.68}
  dense: {material: dense, initial: {pressure: 130}, type: triaxial, deviator: 247.97}
  lund-40: {material: lund, initial: {pressure: 40}, type: triaxial, deviator: 91.00}
  lund-640: {material: lund, initial: {pressure: 640}, type: triaxial, deviator: 1456.01}
  constant: {material: constant, initial: {pressure: 60}, type: triaxial, deviator: 90.68}
  shear-moduli: {material: shear-moduli, initial: {pressure: 100}, type: triaxial, deviator: 151.14}
  loose-failure: {material: loose, initial: {pressure: 200}, type: triaxial, axial_strain: 1, steps: 200}
  medium-failure: {material: medium, initial: {pressure: 60}, type: triaxial, axial_strain: 1, steps: 200}
  dense-failure: {material: dense, initial: {pressure: 130}, type: triaxial, axial_strain: 1, steps: 200}
  cycle:
    material: medium
    initial: {pressure: 60}
    stages:
      - {name: load, type: triaxial, deviator: 90.68}
      - {name: unload, type: triaxial, deviator: 0, steps: 20}
