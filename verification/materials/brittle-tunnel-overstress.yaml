# The tunnel of brittle-tunnel-mohr-coulomb.yaml, solved as FESTER does: the support goes in five sudden parts, and
# after each the overstress relaxes by the theta method. The steady state is that of rate-independent plasticity.
# source: Reed and Lavender (1988), FESTER, fine one-dimensional model
# verify rest-5.probes.wall.ux = -0.017907 +- 0.3%
# source: Closed form of the brittle cavity
# verify rest-5.probes.plastic.sxx = -5.625 +- 0.5%
# verify rest-5.probes.plastic.szz = -36.875 +- 0.5%
# verify rest-5.probes.inside.szz = -48.8 +- 0.5%
# verify rest-5.probes.outside.szz = -69.34 +- 0.5%
# verify rest-5.probes.elastic.sxx = -25 +- 0.5%
title: Tunnel in brittle Mohr-Coulomb rock, by overstress viscoplasticity
analysis: axisymmetric
units: {force: MN}
mesh: {element: quad8}
regions:
  near: {rectangle: [[4, 0], [7, 0.05]], material: rock, divisions: [120, 1]}
  far: {rectangle: [[7, 0], [400, 0.05]], material: rock, divisions: [40, 1], grading: [200, 1]}
materials:
  rock: {model: mohr-coulomb, E: 20000, nu: 0.4, c: 11.547005, phi: 30, c_residual: 5.7735027, potential: circle, fluidity: 0.01, theta: 0.667}
supports: {bottom: y, top: y, right: x}
probes: {wall: [4, 0], plastic: [5, 0], inside: [5.6, 0], outside: [5.72, 0], elastic: [8, 0]}
stages:
  - {name: initial, type: field-stress, stress: {xx: -40, yy: -40, zz: -40}, loads: {support: {line: left, pressure: 40}}}
  - {name: dig-1, loads: {support: {line: left, pressure: 32}}, duration: 1e-6, steps: 1}
  - {name: rest-1, duration: 1, steps: 1}
  - {name: dig-2, loads: {support: {line: left, pressure: 24}}, duration: 1e-6, steps: 1}
  - {name: rest-2, duration: 1, steps: 1}
  - {name: dig-3, loads: {support: {line: left, pressure: 16}}, duration: 1e-6, steps: 1}
  - {name: rest-3, duration: 1, steps: 1}
  - {name: dig-4, loads: {support: {line: left, pressure: 8}}, duration: 1e-6, steps: 1}
  - {name: rest-4, duration: 1, steps: 50}
  - {name: dig-5, loads: {support: {line: left, pressure: 0}}, duration: 1e-6, steps: 1}
  - {name: rest-5, duration: 1, steps: 50}
