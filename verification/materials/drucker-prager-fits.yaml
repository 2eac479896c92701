# Each fit of the cone to c = 10 kPa and phi = 30 degrees, at a cell pressure of 100 kPa. Mohr-Coulomb fails at a
# deviator of 2 (c cos phi + 100 sin phi) / (1 - sin phi) = 234.641 kPa in compression and in plane strain, and at
# a third of that in extension. The inscribed cone has M = 0.832050 and k = 14.41153 kPa, so in triaxial
# compression q = (k + 100 M) / (1 - M / 3). Davis divides c and tan phi by 1.154701 for psi = 0.
# source: Closed forms of the Drucker-Prager and Mohr-Coulomb criteria
# verify compression.final.deviator = 234.641016 +- 0.0001%
# verify extension.final.deviator = -78.213672 +- 0.0001%
# verify inscribed.final.deviator = 135.081403 +- 0.0001%
# verify inscribed-plane.final.deviator = 234.641016 +- 0.001%
# verify plane-strain.final.deviator = 234.641016 +- 0.001%
# verify davis.final.deviator = 189.828569 +- 0.0001%
title: Fits of the Drucker-Prager cone
materials:
  outer: {model: drucker-prager, E: 1e5, nu: 0.3, c: 10, phi: 30, fit: compression}
  inner: {model: drucker-prager, E: 1e5, nu: 0.3, c: 10, phi: 30, fit: extension}
  inscribed: {model: drucker-prager, E: 1e5, nu: 0.3, c: 10, phi: 30, fit: inscribed, flow: associated}
  matched: {model: drucker-prager, E: 1e5, nu: 0.3, c: 10, phi: 30, psi: 10}
  reduced: {model: drucker-prager, E: 1e5, nu: 0.3, c: 10, phi: 30, fit: compression, flow: davis}
tests:
  compression: {material: outer, initial: {pressure: 100}, type: triaxial, axial_strain: 0.02}
  extension: {material: inner, initial: {pressure: 100}, type: triaxial, axial_strain: -0.02}
  inscribed: {material: inscribed, initial: {pressure: 100}, type: triaxial, axial_strain: 0.02}
  inscribed-plane: {material: inscribed, initial: {pressure: 100}, type: plane-strain, axial_strain: 0.05}
  plane-strain: {material: matched, initial: {pressure: 100}, type: plane-strain, axial_strain: 0.05}
  davis: {material: reduced, initial: {pressure: 100}, type: triaxial, axial_strain: 0.02}
