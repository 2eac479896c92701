# Clay with c = 10 kPa and phi_cv = 25 under a vertical stress of 100 kPa and K0 = 1 - sin phi, which once carried 200 kPa.
# With pressures P measured from the apex at c cot phi, the ellipse through that past stress has the size Pc = P + q^2 / (M^2 P).
# Undrained shear ends at P = P0 (Pc / 2 P0)^(1 - kappa / lambda), with q on the Mohr-Coulomb line in compression and extension.
# source: Critical state closed forms
# verify compression.initial.pc = 188.35821 +- 0.001%
# verify extension.initial.pc = 188.35821 +- 0.001%
# verify compression.final.q = 100.80811 +- 0.01%
# verify extension.final.q = 75.91293 +- 0.01%
title: Modified Cam-Clay with cohesion and a history of vertical stress
materials:
  by-ratio: {model: modified-cam-clay, lambda: 0.15, kappa: 0.03, phi_cv: 25, c: 10, e0: 1, nu: 0.3, section: mohr-coulomb, K0: 0.577382, ocr_vertical: 2}
  by-excess: {model: modified-cam-clay, Cc: 0.345388, Cs: 0.0690776, phi_cv: 25, c: 10, e0: 1, nu: 0.3, section: mohr-coulomb, K0: 0.577382, pop: 100}
tests:
  compression: {material: by-ratio, initial: {vertical_stress: 100}, type: triaxial, axial_strain: 0.3, drainage: undrained}
  extension: {material: by-excess, initial: {vertical_stress: 100}, type: triaxial, axial_strain: -0.3, drainage: undrained}
