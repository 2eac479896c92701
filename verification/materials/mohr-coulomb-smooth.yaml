# With c = 10 kPa and phi = 30 under a cell pressure of 100 kPa, every smooth section has the strengths of the hexagon in
# triaxial compression and extension. Undrained simple shear without dilation keeps p = 100 and a Lode angle of zero,
# where the sections differ. With P = p + c cot phi, q is sqrt(3) X Y1^-Z P for van Eekelen, 0.792824 (1.2 P) for Willam and
# Warnke, and sqrt(3 (k - 9) / (k - 3)) P with k = 9 + 8 tan^2 phi for Matsuoka and Nakai.
# source: Closed forms of the Mohr-Coulomb criterion
# verify van-eekelen-compression.final.deviator = 234.641016 +- 0.0001%
# verify van-eekelen-extension.final.deviator = -78.213672 +- 0.0001%
# verify willam-warnke-compression.final.deviator = 234.641016 +- 0.0001%
# verify willam-warnke-extension.final.deviator = -78.213672 +- 0.0001%
# verify matsuoka-nakai-compression.final.deviator = 234.641016 +- 0.0001%
# verify matsuoka-nakai-extension.final.deviator = -78.213672 +- 0.0001%
# source: van Eekelen (1980), as in the GEO FEM theoretical manual (2009)
# verify van-eekelen-shear.final.q = 112.40043 +- 0.0001%
# source: Willam and Warnke (1975), as in Kim's SMAP-S2
# verify willam-warnke-shear.final.q = 111.6174 +- 0.0002%
# source: Matsuoka and Nakai (1974)
# verify matsuoka-nakai-shear.final.q = 112.71790 +- 0.0001%
title: Smooth sections through the corners of Mohr-Coulomb
materials:
  van-eekelen: &soil {model: mohr-coulomb, E: 20000, nu: 0.3, c: 10, phi: 30, section: van-eekelen}
  willam-warnke: {<<: *soil, section: willam-warnke}
  matsuoka-nakai: {<<: *soil, section: matsuoka-nakai}
tests:
  van-eekelen-compression: &compression {material: van-eekelen, initial: {pressure: 100}, type: triaxial, axial_strain: 0.05, steps: 50}
  van-eekelen-extension: &extension {<<: *compression, axial_strain: -0.05}
  van-eekelen-shear: &shear {material: van-eekelen, initial: {pressure: 100}, type: simple-shear, shear_strain: 0.05, drainage: undrained, steps: 50}
  willam-warnke-compression: {<<: *compression, material: willam-warnke}
  willam-warnke-extension: {<<: *extension, material: willam-warnke}
  willam-warnke-shear: {<<: *shear, material: willam-warnke}
  matsuoka-nakai-compression: {<<: *compression, material: matsuoka-nakai}
  matsuoka-nakai-extension: {<<: *extension, material: matsuoka-nakai}
  matsuoka-nakai-shear: {<<: *shear, material: matsuoka-nakai}
