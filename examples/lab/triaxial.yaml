# geofem lab triaxial.yaml
format: 1
title: Drained and undrained triaxial tests on a dense sand
materials:
  sand: {model: mohr-coulomb, E: 30000, nu: 0.3, c: 1, phi: 36, psi: 6}
tests:
  drained: {initial: {pressure: 100}, type: triaxial, axial_strain: 0.05}
  extension: {initial: {pressure: 100}, type: triaxial, axial_strain: -0.05}
  undrained: {initial: {pressure: 100}, type: triaxial, axial_strain: 0.05, drainage: undrained}
