# The GSK fits of four sands at a confinement of 100 kPa, and of a limestone and a sandstone without confinement.
# Bolton's sand is sheared undrained without dilation, so p stays at 100 kPa, where the friction angle is 38.092 for
# b = 3 and 41.487 for b = 5, and q = 600 sin phi / (3 - sin phi).
# source: The GSK criterion of Krabbenhoft and others (2012), evaluated for published fits
# verify loose.final.syy = -278.4 +- 0.05
# verify medium.final.syy = -362.3 +- 0.05
# verify dense.final.syy = -413.4 +- 0.05
# verify biaxial.final.syy = -464.4 +- 0.05
# verify limestone.final.q = 37580 +- 5
# verify sandstone.final.q = 44050 +- 5
# verify pull.final.syy = 4000 +- 0.0001%
# source: Bolton (1986)
# verify triaxial-fit.final.q = 155.328006 +- 0.0001%
# verify plane-fit.final.q = 170.037358 +- 0.0001%
title: GSK and Bolton envelopes in the laboratory
materials:
  loose: &sand {model: gsk, E: 30000, nu: 0.3, phi1: 34.2, phi2: 27, c: 3.7}
  medium: {<<: *sand, phi1: 39.7, phi2: 33.3, c: 5.1, psi: 10}
  dense: {<<: *sand, phi1: 43.3, phi2: 36.5, c: 5, flow: beta, beta: 1.25}
  graded: {<<: *sand, phi1: 52, phi2: 35, c: 25, flow: associated}
  limestone: &rock {model: gsk, E: 2e7, nu: 0.25, phi1: 58, phi2: 5, c: 35000, sigma_t: 4000}
  sandstone: {<<: *rock, phi1: 60, phi2: 20, c: 31000}
  three: &bolton {model: bolton, E: 30000, nu: 0.3, phi_cv: 33, relative_density: 0.5, b: 3, beta: 0}
  five: {<<: *bolton, b: 5}
tests:
  loose: &drained {material: loose, initial: {pressure: 100}, type: triaxial, axial_strain: 0.05, steps: 20}
  medium: {<<: *drained, material: medium}
  dense: {<<: *drained, material: dense}
  biaxial: {<<: *drained, material: graded, type: plane-strain}
  limestone: &unconfined {material: limestone, type: triaxial, axial_strain: 0.01, steps: 20}
  sandstone: {<<: *unconfined, material: sandstone}
  pull: {<<: *unconfined, axial_strain: -0.001}
  triaxial-fit: {<<: *drained, material: three, drainage: undrained}
  plane-fit: {<<: *drained, material: five, drainage: undrained}
