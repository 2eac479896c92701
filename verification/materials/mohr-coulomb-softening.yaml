# Triaxial compression under 100 kPa. Without dilation, plastic_strain is the axial strain less q / E.
# The tables are read halfway along their first part (c = 15, phi = 35) and past their end (c = 2, phi = 28).
# The gradual drop of c from 20 to 5 is half made at softening_strain; the brittle one ends at c = 5, phi = 25.
# Rowe's rule gives sin psi = (sin 38 - sin 32) / (1 - sin 38 sin 32). The dilation cap ends dilation at a plastic
# volume strain of 0.01, within one step; the elastic one is q (1 - 2 nu) / E.
# source: Closed forms of the Mohr-Coulomb criterion
# verify hardening.final.q = 326.64670 +- 0.0001%
# verify softened.final.q = 183.63974 +- 0.0001%
# verify gradual.final.q = 243.30127 +- 0.0001%
# verify brittle.peak.q = 269.282 +- 0.3%
# verify brittle.final.q = 162.08814 +- 0.0001%
# verify capped.final.volume_strain = -0.004614 +- 1%
# source: Rowe (1962)
# verify rowe.final.volume_strain = -0.01808453 +- 0.001%
title: Mohr-Coulomb with hardening, softening and limited dilation
materials:
  tables: {model: mohr-coulomb, E: 20000, nu: 0.3, c_table: [[0, 20], [0.02, 10], [0.06, 2]], phi_table: [[0, 30], [0.02, 40], [0.06, 28]]}
  gradual: {model: mohr-coulomb, E: 20000, nu: 0.3, c: 20, phi: 30, c_residual: 5, softening_strain: 0.01}
  brittle: {model: mohr-coulomb, E: 20000, nu: 0.3, c: 20, phi: 30, c_residual: 5, phi_residual: 25}
  rowe: {model: mohr-coulomb, E: 20000, nu: 0.3, c: 0, phi: 38, flow: rowe, phi_cv: 32}
  capped: {model: mohr-coulomb, E: 20000, nu: 0.3, c: 20, phi: 30, psi: 10, dilation_cap: volumetric, dilation_limit: 0.01}
tests:
  hardening: &test {material: tables, initial: {pressure: 100}, type: triaxial, axial_strain: 0.026332335}
  softened: {<<: *test, axial_strain: 0.1}
  gradual: {<<: *test, material: gradual, axial_strain: 0.022165064}
  brittle: {<<: *test, material: brittle, axial_strain: 0.02}
  rowe: {<<: *test, material: rowe, axial_strain: 0.1}
  capped: {<<: *test, material: capped, axial_strain: 0.05}
