# Simple shear with G0 = 100 MPa and gamma_07 = 2e-4. The first modulus is G0, and the secant one at gamma_07 is
# G0 / 1.385 = 0.722 G0. By Masing's rule a reversal starts at G0 again and has that secant at twice the strain, so the
# loop closes. A small reversal on the way is forgotten.
# source: Benz (2007)
# verify first.final.sxy = 0.1 +- 0.1%
# verify threshold.final.sxy = 14.4404 +- 0.1%
# verify turn.final.sxy = 13.4404 +- 0.1%
# verify back.final.sxy = -14.4404 +- 0.1%
# verify again.final.sxy = 14.4404 +- 0.1%
title: Small-strain stiffness of Hardening Soil
materials:
  sand: {model: hardening-soil, E50_ref: 30000, Eur_ref: 90000, m: 0, phi: 35, ocr: 2, G0_ref: 100000, gamma_07: 2e-4}
tests:
  loop:
    initial: {pressure: 100}
    stages:
      - {name: first, type: simple-shear, shear_strain: 1e-6, steps: 1}
      - {name: threshold, type: simple-shear, shear_strain: 1.99e-4, steps: 20}
      - {name: turn, type: simple-shear, shear_strain: -1e-5, steps: 2}
      - {name: back, type: simple-shear, shear_strain: -3.9e-4, steps: 20}
      - {name: part, type: simple-shear, shear_strain: 2e-4, steps: 10}
      - {name: hesitate, type: simple-shear, shear_strain: -2e-5, steps: 2}
      - {name: again, type: simple-shear, shear_strain: 2.2e-4, steps: 10}
