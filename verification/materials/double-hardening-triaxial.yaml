# Dense sand in a cell at 0.2 MPa. Drained compression ends at the Mohr-Coulomb limit of the last angle, 42.84 degrees, and
# extension at that of the section with alpha = 0.689. The cone is first reached at q = 0.53898.
# Isotropic loading to 0.8 MPa and back leaves (lambda* - kappa*) ln 4.
# source: Closed forms, with the data of de Borst and Groen (2000)
# verify before.final.hardening_strain = 0 +- 1e-12
# verify after.final.hardening_strain = 5e-6 +- 4.9e-6
# verify compression.final.q = 0.84982 +- 0.002%
# verify extension.final.q = 0.17077 +- 0.005%
# verify load.final.volume_strain = 0.00960702 +- 0.001%
# verify unload.final.volume_strain = 0.00166355 +- 0.001%
title: Double hardening in triaxial tests
units: {force: MN}
materials:
  sand:
    {model: double-hardening, lambda_star: 0.00693, kappa_star: 0.00573, nu: 0.18, phi_cv: 30.66, alpha: 0.689,
     phi_table: [[0, 35.03], [0.01, 40.54], [0.03, 42.84]]}
tests:
  drained:
    initial: &cell {pressure: 0.2}
    stages:
      - {name: before, type: triaxial, deviator: 0.5389, steps: 10}
      - {name: after, type: triaxial, deviator: 0.5391, steps: 1}
      - {name: compression, type: triaxial, axial_strain: 0.08, steps: 50}
  extension: {initial: *cell, type: triaxial, axial_strain: -0.08, steps: 50}
  isotropic:
    initial: *cell
    stages:
      - {name: load, type: isotropic, pressure: 0.8, steps: 3}
      - {name: unload, type: isotropic, pressure: 0.2, steps: 3}
