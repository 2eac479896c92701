# Davis's parameters are c / w and tan phi / w. The table gives w = 1.1547, 1.1776 and 1.4142, and friction angles of
# 26.57, 35.47 and 35.26, for (phi, psi) = (30, 0), (40, 10) and (45, 0). Each reference is the triaxial strength of
# those rounded values, with c = 10 kPa under a cell pressure of 100 kPa.
# source: Davis (1968), as tabulated in OptumG2 Materials (2016)
# verify a.final.q = 189.88 +- 0.03%
# verify b.final.q = 309.46 +- 0.03%
# verify c.final.q = 300.45 +- 0.03%
title: Davis's reduced strength
materials:
  a: &soil {model: mohr-coulomb, E: 20000, nu: 0.3, c: 10, phi: 30, flow: davis}
  b: {<<: *soil, phi: 40, psi: 10}
  c: {<<: *soil, phi: 45}
tests:
  a: &test {material: a, initial: {pressure: 100}, type: triaxial, axial_strain: 0.05, steps: 50}
  b: {<<: *test, material: b}
  c: {<<: *test, material: c}
