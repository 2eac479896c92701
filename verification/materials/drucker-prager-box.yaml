# Sand in a box 0.5 high with smooth walls, pressed down by 0.033 and let back to 0.025. The strain is uniaxial, so
# the multiplier is the trial yield function over G + 9 K alpha^2, with K = 83.333 and G = 38.462. The slope is
# 134.615 up to a strain of 0.0031337 and 109.369 after it; unloading is elastic.
# source: Closed form for the confined box of Rakić, Živković, Slavković and Kojić
# verify press.probes.middle.syy = -7.29747 +- 0.0002%
# verify press.probes.middle.sxx = -5.53381 +- 0.0002%
# verify release.probes.middle.syy = -5.14363 +- 0.0002%
# verify release.probes.middle.sxx = -4.61073 +- 0.0002%
title: Drucker-Prager sand in a confined box
mesh: {element: quad8}
regions:
  box: {rectangle: [[0, 0], [1, 0.5]], divisions: [2, 2], material: sand}
materials:
  sand: {model: drucker-prager, E: 100, nu: 0.3, alpha: 0.05, k: 0.1, flow: associated, mean_tension: 0.0033333}
probes: {middle: [0.4, 0.2]}
stages:
  - {name: press, displacements: {top: {y: -0.033}}, steps: 10}
  - {name: release, displacements: {top: {y: 0.008}}, steps: 10}
