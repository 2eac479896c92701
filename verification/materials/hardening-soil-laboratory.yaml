# Sand with phi = 30, so that qf = 2 s3. Where the cap is not reached, the axial strain is the hyperbola
# q / (Ei (1 - Rf q / qf)) with Ei = 2 E50 / (2 - Rf), and the moduli grow as the root of the cell pressure. Unloading returns
# q / Eur. A normally consolidated sample, which works the cap too, still has E50 at half of failure.
# In the oedometer K0 stays at K0_nc, and with Eoed = Eoed_ref sqrt(s1 / p_ref) the strain from 100 to 400 kPa is
# 200 / Eoed_ref, in one step as in many.
# source: Schanz, Vermeer and Bonnier (1999)
# verify half.final.axial_strain = 0.00333333 +- 0.1%
# verify high.final.axial_strain = 0.01736842 +- 0.1%
# verify unload.final.axial_strain = 0.01536842 +- 0.1%
# verify fail.final.q = 200 +- 0.0001%
# verify deep.final.axial_strain = 0.00666667 +- 0.1%
# verify normal.final.axial_strain = 0.00333333 +- 0.2%
# verify extension.final.q = 66.66667 +- 0.0001%
# verify oedometer.final.axial_strain = 0.008 +- 0.1%
# verify oedometer.final.sxx = -184 +- 0.1%
# verify at-once.final.axial_strain = 0.008 +- 0.1%
# verify clay.final.axial_strain = 0.0420089 +- 0.1%
# verify clay.final.sxx = -230.9527 +- 0.1%
# verify pull.final.syy = 3 +- 0.0001%
title: Hardening Soil in the laboratory
materials:
  normal: &sand {model: hardening-soil, E50_ref: 30000, Eoed_ref: 25000, Eur_ref: 90000, m: 0.5, phi: 30, K0_nc: 0.46}
  over: {<<: *sand, ocr: 6}
  cemented: {<<: *sand, c: 10, tension: 3}
  clay: {model: hardening-soil, E50_ref: 4000, Eoed_ref: 3300, Eur_ref: 12000, m: 1, nu_ur: 0.15, phi: 25}
tests:
  hyperbola:
    material: over
    initial: &cell {pressure: 100}
    stages:
      - {name: half, type: triaxial, deviator: 100, steps: 200}
      - {name: high, type: triaxial, deviator: 180, steps: 100}
      - {name: unload, type: triaxial, deviator: 0, steps: 200}
      - {name: fail, type: triaxial, axial_strain: 0.05, steps: 20}
  deep: {material: over, initial: {pressure: 400}, type: triaxial, deviator: 400, steps: 200}
  normal: {material: normal, initial: *cell, type: triaxial, deviator: 100, steps: 200}
  extension: {material: normal, initial: *cell, type: triaxial, axial_strain: -0.05, steps: 20}
  oedometer: {material: normal, initial: &rest {vertical_stress: 100}, type: oedometer, axial_stress: 400, steps: 50}
  at-once: {material: normal, initial: *rest, type: oedometer, axial_stress: 400, steps: 1}
  clay: {material: clay, initial: *rest, type: oedometer, axial_stress: 400, steps: 20}
  pull: {material: cemented, type: triaxial, axial_strain: -0.01, steps: 20}
