# Rock with k = 3 and a uniaxial strength of 40 MPa, crossed by planes with c = 7 MPa and phi = 30 that dip at a.
# Under a side pressure s3 the planes slip at a deviator of 2 (c + s3 tan phi) / ((1 - tan phi cot a) sin 2a), unless
# the matrix fails first, at 40 + 2 s3. Of two planes the weaker governs. A level plane opens at its tensile strength.
# source: Jaeger (1960)
# verify dip-20.final.deviator = 60 +- 0.0001%
# verify dip-50.final.deviator = 50.317778 +- 0.0001%
# verify dip-60.final.deviator = 44.248711 +- 0.0001%
# verify dip-72.final.deviator = 53.499211 +- 0.0001%
# verify dip-85.final.deviator = 60 +- 0.0001%
# verify two.final.deviator = 45.635317 +- 0.0001%
# verify pull.final.syy = 1.5 +- 0.0001%
# source: Reed and Lavender (1988), FESTER
# verify unconfined.final.deviator = 24.2 +- 0.3%
title: Strength of rock with planes of weakness
units: {force: MN}
materials:
  dip-60: &rock {model: mohr-coulomb, E: 20000, nu: 0.3, c: 11.547005384, phi: 30, plane1_angle: 60, plane1_c: 7, plane1_phi: 30}
  dip-20: {<<: *rock, plane1_angle: 20}
  dip-50: {<<: *rock, plane1_angle: 50}
  dip-72: {<<: *rock, plane1_angle: 72}
  dip-85: {<<: *rock, plane1_angle: 85}
  two: {<<: *rock, plane1_angle: 50, plane2_angle: -65, plane2_c: 7, plane2_phi: 30}
  level: {<<: *rock, plane1_angle: 0, plane1_tension: 1.5}
tests:
  dip-20: &test {material: dip-20, initial: {pressure: 10}, type: plane-strain, axial_strain: 0.01, steps: 50}
  dip-50: {<<: *test, material: dip-50}
  dip-60: {<<: *test, material: dip-60}
  dip-72: {<<: *test, material: dip-72}
  dip-85: {<<: *test, material: dip-85}
  two: {<<: *test, material: two}
  unconfined: {<<: *test, material: dip-60, initial: {pressure: 0}}
  pull: {material: level, type: triaxial, axial_strain: -0.001, steps: 50}
