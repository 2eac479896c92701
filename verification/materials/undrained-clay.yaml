# Tresca and AUS reach q = 2 suc in triaxial compression and 2 sue in extension. In simple shear the isotropic AUS
# model reaches the harmonic mean of the two, and the anisotropic one reaches sus, here at both ends of its range:
# 4 (suc + sue) / 9 and (suc + sue) / sqrt(3). The table gives these as 0.67 and 0.86 of suc for sue / suc = 0.5,
# and 0.76 and 0.98 for 0.7, where the isotropic ratio is 0.82.
# Todi clay is at half its strength, q = 2035 kPa, at a plastic axial strain of eps_c50, and at three quarters at twice that.
# source: Closed forms of the Tresca criterion
# verify tresca.final.sxy = 40 +- 0.0001%
# verify tresca-pull.final.syy = 15 +- 0.0001%
# verify generalised-compression.final.deviator = 200 +- 0.0001%
# verify generalised-extension.final.deviator = -140 +- 0.0001%
# source: OptumG2 Materials (2016), section 11
# verify isotropic-shear.final.sxy = 82.352941 +- 0.001%
# verify least-compression.final.deviator = 200 +- 0.001%
# verify least-extension.final.deviator = -140 +- 0.001%
# verify least-shear.final.sxy = 75.56 +- 0.001%
# verify most-compression.final.deviator = 200 +- 0.001%
# verify most-extension.final.deviator = -100 +- 0.001%
# verify most-shear.final.sxy = 86.6 +- 0.001%
# verify half-extension.final.deviator = -70 +- 0.01%
# verify todi-half.final.q = 2035 +- 0.01%
# verify todi-more.final.q = 3052.5 +- 0.01%
# verify todi-end.final.q = 4070 +- 0.01%
title: Undrained clay in compression, extension and simple shear
materials:
  tresca: {model: tresca, E: 30000, nu: 0.495, su: 40, tension: 15}
  generalised: {model: tresca, E: 30000, nu: 0.495, suc: 100, sue: 70}
  isotropic: &clay {model: aus, E: 35000, nu: 0.495, suc: 100, sue: 70, eps_c50: 0.004, eps_e50: 0.01}
  least: {<<: *clay, sus: 75.56}
  most: {<<: *clay, sue: 50, sus: 86.6}
  todi: {model: aus, E: 2.71e6, nu: 0.495, suc: 2035, sue: 1500, eps_c50: 0.0075}
tests:
  generalised-compression: &compression {material: generalised, initial: {pressure: 200}, type: triaxial, axial_strain: 0.25, steps: 100}
  generalised-extension: &extension {<<: *compression, axial_strain: -0.25}
  tresca: &shear {material: tresca, initial: {pressure: 200}, type: simple-shear, shear_strain: 0.4, steps: 100}
  tresca-pull: {material: tresca, type: triaxial, axial_strain: -0.01, steps: 20}
  isotropic-shear: {<<: *shear, material: isotropic}
  least-compression: {<<: *compression, material: least}
  least-extension: {<<: *extension, material: least}
  least-shear: {<<: *shear, material: least}
  most-compression: {<<: *compression, material: most}
  most-extension: {<<: *extension, material: most}
  most-shear: {<<: *shear, material: most}
  half-extension: {<<: *extension, material: isotropic, axial_strain: -0.012}
  todi-half: &todi {<<: *compression, material: todi, initial: {pressure: 3200}, axial_strain: 0.00825092}
  todi-more: {<<: *todi, axial_strain: 0.01612638}
  todi-end: {<<: *todi, axial_strain: 0.15}
