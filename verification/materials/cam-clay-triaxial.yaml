# Triaxial tests from 0.2 MPa at OCR 1.25 and 5, with lambda* = 0.032 and kappa* = 0.013. Drained tests end on q = M p with
# pc = 2 p, which fixes the volume strain; the heavily overconsolidated one peaks where its path meets the first ellipse.
# Undrained tests end at q = M p0 (OCR / 2)^(1 - kappa / lambda). Without softening the peak is the critical state.
# Under a stress of 0.18 MPa in a cell at 0.1 MPa, with M = 1 and constant elasticity, pc = p + q^2 / (M^2 p).
# source: Closed forms, with the data of de Borst and Groen (2000)
# verify light.final.p = 0.30769 +- 0.01%
# verify light.final.q = 0.32308 +- 0.01%
# verify light.final.volume_strain = 0.022715 +- 0.02%
# verify light-yield.final.pc = 0.25 +- 0.01%
# verify heavy.peak.q = 0.50662 +- 0.1%
# verify heavy-on.final.q = 0.32308 +- 0.01%
# verify heavy-on.final.volume_strain = -0.003624 +- 0.05%
# verify extension.final.q = 0.15556 +- 0.01%
# verify light-undrained.final.q = 0.15886 +- 0.01%
# verify heavy-undrained.final.q = 0.36182 +- 0.01%
# source: Closed forms of the ellipse and the critical state
# verify limited.peak.q = 0.32308 +- 0.01%
# verify linear.final.pc = 0.177193 +- 0.001%
# verify dropped.final.q = 0.32308 +- 0.01%
title: Modified Cam-Clay in triaxial tests
units: {force: MN}
materials:
  light: &clay {model: modified-cam-clay, lambda: 0.064, kappa: 0.026, e0: 1, M: 1.05, nu: 0.2, ocr: 1.25}
  heavy: {<<: *clay, ocr: 5}
  limited: {<<: *clay, ocr: 5, softening: none}
  dropped: {<<: *clay, ocr: 5, softening: critical-state}
  linear: {model: modified-cam-clay, lambda: 0.136, kappa: 0.022, e0: 1.08, M: 1, E: 9.9, nu: 0.3, pc: 0.1}
tests:
  light: {material: light, initial: &cell {pressure: 0.2}, type: triaxial, axial_strain: 0.8}
  light-yield: {material: light, initial: *cell, type: triaxial, deviator: 0.07756, steps: 20}
  heavy:
    material: heavy
    initial: *cell
    stages:
      - {name: heavy, type: triaxial, axial_strain: 0.03}
      - {name: heavy-on, type: triaxial, axial_strain: 0.7}
  extension: {material: light, initial: *cell, type: triaxial, axial_strain: -0.8}
  light-undrained: {material: light, initial: *cell, type: triaxial, axial_strain: 0.3, drainage: undrained}
  heavy-undrained: {material: heavy, initial: *cell, type: triaxial, axial_strain: 0.3, drainage: undrained}
  limited: {material: limited, initial: *cell, type: triaxial, axial_strain: 0.1, steps: 50}
  dropped: {material: dropped, initial: *cell, type: triaxial, axial_strain: 0.6, steps: 100}
  linear: {material: linear, initial: {pressure: 0.1}, type: triaxial, deviator: 0.08, steps: 10}
