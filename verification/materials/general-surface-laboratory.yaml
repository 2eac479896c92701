# With an extension ratio of 5/7 the section has the radii 1 in compression, 0.792824 in pure shear and 5/7 in
# extension. Hoek-Brown rock with m = 15, s = 1 and sigma_ci = 100 is the power meridian with n = 1/2, and carries
# q = 158.114 at a confinement of 10. Without dilatancy an undrained test keeps p = 100, and so reads the parabola
# and the ellipse there. The cracking rock is pulled along y to its cut-off of 2, and then unloads by 0.0001 with a
# tenth of its stiffness of 30000; sheared instead, it has a quarter of its shear modulus of 15000.
# source: The surface of Kim, Piepenburg and Merkle (1986), evaluated
# verify compression.final.q = 100 +- 0.0001%
# verify shear.final.q = 79.2824 +- 0.0001%
# verify extension.final.q = 71.428571 +- 0.0001%
# verify rock.final.q = 158.113883 +- 0.0001%
# verify rock.final.p = 62.704628 +- 0.0001%
# verify parabola.final.q = 140 +- 0.0001%
# verify ellipse.final.q = 170 +- 0.0001%
# source: Hooke's law with the divided moduli
# verify pull.final.syy = 2 +- 0.0001%
# verify release.final.syy = 1.7 +- 0.0001%
# verify slide.final.sxy = 0.0375 +- 0.0001%
title: The general surface in the laboratory
materials:
  prism: {model: general-surface, E: 30000, nu: 0.25, A2: 100, A3: 0, extension_ratio: 0.7142857143}
  rock: {model: general-surface, E: 30000, nu: 0.25, n: 0.5, A2: 72500, A3: 1500, A4: -250, extension_ratio: 0.7}
  parabola: {model: general-surface, E: 30000, nu: 0.25, meridian: quadratic, A2: 30, A3: 1.4, A4: -0.003, dilatancy: 0}
  ellipse: {model: general-surface, E: 30000, nu: 0.25, meridian: elliptic, A2: 280, A3: -30, A4: 300, q_limit: 220, dilatancy: 0}
  cracking: {model: general-surface, E: 30000, nu: 0, A2: 100, A3: 1, tension: 2, crack_normal_divisor: 10, crack_shear_divisor: 4}
tests:
  compression: &triaxial {material: prism, initial: {pressure: 100}, type: triaxial, axial_strain: 0.02, steps: 20}
  shear: {material: prism, initial: {pressure: 100}, strain: {xy: 0.02}, steps: 20}
  extension: {<<: *triaxial, axial_strain: -0.02}
  rock: {<<: *triaxial, material: rock, initial: {pressure: 10}}
  parabola: {<<: *triaxial, material: parabola, drainage: undrained}
  ellipse: {<<: *triaxial, material: ellipse, drainage: undrained}
  crack:
    material: cracking
    stages:
      - {name: pull, type: triaxial, axial_strain: -0.001, steps: 20}
      - {name: release, type: triaxial, axial_strain: 0.0001, steps: 2}
      - {name: slide, strain: {xy: 0.00001}, steps: 2}
