# Under a constant stress, normally consolidated clay compacts by mu ln(1 + a t / creep_time) / (1 + e0), where
# a = (M^2 - eta^2) / (M^2 + eta^2) with eta = q / p, in one step as in many.
# At an OCR, a is divided by OCR^((lambda - kappa) / mu).
# source: Closed form of logarithmic creep
# verify normal.final.volume_strain = 0.02763502 +- 0.001%
# verify at-once.final.volume_strain = 0.02763502 +- 0.001%
# verify sheared.final.volume_strain = 0.02623360 +- 0.001%
# verify aged.final.volume_strain = 0.00370090 +- 0.001%
title: Creep of Modified Cam-Clay
units: {time: day}
materials:
  normal: &clay {model: modified-cam-clay, lambda: 0.2, kappa: 0.04, M: 1.2, e0: 1.5, nu: 0.25, mu: 0.01}
  aged: {<<: *clay, ocr: 1.5}
tests:
  normal: {material: normal, initial: {pressure: 100}, type: creep, duration: 1000, spacing: log, steps: 60}
  at-once: {material: normal, initial: {pressure: 100}, type: creep, duration: 1000, steps: 1}
  sheared: {material: normal, initial: {stress: {xx: -100, yy: -160, zz: -100}}, type: creep, duration: 1000, steps: 20}
  aged: {material: aged, initial: {pressure: 100}, type: creep, duration: 1000, steps: 20}
