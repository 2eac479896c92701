# Undrained triaxial extension: the radial stress is raised under a constant axial stress, on clay consolidated to 200 kPa
# and on the same clay unloaded to 20 kPa. At the critical state p = p0 (OCR / 2)^(1 - kappa / lambda), q = M p and
# u = p0 + 2 q / 3 - p. M is 0.797 sqrt(3) on the circular section, and 6 sin phi_cv / (3 + sin phi_cv) on the smooth one.
# source: Critical state closed forms, with the data of the GEO FEM theoretical manual (2009)
# verify modified-1.final.p = 110.05 +- 0.01%
# verify modified-1.final.q = 151.91 +- 0.01%
# verify modified-1.final.pore_pressure = 191.2 +- 0.05
# verify generalised-1.final.p = 110.05 +- 0.01%
# verify generalised-1.final.q = 104.03 +- 0.01%
# verify generalised-1.final.pore_pressure = 159.3 +- 0.05
# verify modified-10.final.p = 80.07 +- 0.01%
# verify modified-10.final.q = 110.53 +- 0.01%
# verify modified-10.final.pore_pressure = 13.6 +- 0.05
# verify generalised-10.final.p = 80.07 +- 0.01%
# verify generalised-10.final.q = 75.69 +- 0.01%
# verify generalised-10.final.pore_pressure = -9.6 +- 0.05
title: Cam-Clay in undrained extension
materials:
  modified: {model: modified-cam-clay, lambda: 0.181, kappa: 0.025, e0: 1.67, nu: 0.25, M: 1.380444, pc: 200}
  generalised: {model: generalised-cam-clay, lambda: 0.181, kappa: 0.025, e0: 1.67, nu: 0.25, phi_cv: 34.13, phi: 40, pc: 200}
tests:
  modified-1: {material: modified, initial: {pressure: 200}, drainage: undrained, strain: {xx: -0.2, zz: -0.2}}
  generalised-1: {material: generalised, initial: {pressure: 200}, drainage: undrained, strain: {xx: -0.2, zz: -0.2}}
  modified-10: {material: modified, initial: {pressure: 20}, drainage: undrained, strain: {xx: -0.2, zz: -0.2}}
  generalised-10: {material: generalised, initial: {pressure: 20}, drainage: undrained, strain: {xx: -0.2, zz: -0.2}}
