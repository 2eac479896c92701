# A tunnel of radius 4 m under 40 MPa, as a slice across its axis. The uniaxial strength drops from 40 to 20 MPa at
# yield, k = 3, and flow is von Mises. The broken ring has sr = 10 ((r / 4)^2 - 1) and a hoop stress of 3 sr + 20, and
# ends at R = 5.657 m, where the hoop stress jumps from 50 to 70. The probes 1% inside and outside R hold it between them.
# Beyond R the stresses are 40 -+ 30 (R / r)^2.
# source: Reed and Lavender (1988), FESTER, fine one-dimensional model
# verify dig.probes.wall.ux = -0.017907 +- 0.3%
# source: Closed form of the brittle cavity
# verify dig.probes.plastic.sxx = -5.625 +- 0.5%
# verify dig.probes.plastic.szz = -36.875 +- 0.5%
# verify dig.probes.inside.szz = -48.8 +- 0.5%
# verify dig.probes.outside.szz = -69.34 +- 0.5%
# verify dig.probes.elastic.sxx = -25 +- 0.5%
title: Tunnel in brittle Mohr-Coulomb rock
analysis: axisymmetric
units: {force: MN}
mesh: {element: quad8}
regions:
  near: {rectangle: [[4, 0], [7, 0.05]], material: rock, divisions: [120, 1]}
  far: {rectangle: [[7, 0], [400, 0.05]], material: rock, divisions: [40, 1], grading: [200, 1]}
materials:
  rock: {model: mohr-coulomb, E: 20000, nu: 0.4, c: 11.547005, phi: 30, c_residual: 5.7735027, potential: circle}
supports: {bottom: y, top: y, right: x}
probes: {wall: [4, 0], plastic: [5, 0], inside: [5.6, 0], outside: [5.72, 0], elastic: [8, 0]}
stages:
  - {name: initial, type: field-stress, stress: {xx: -40, yy: -40, zz: -40}, loads: {support: {line: left, pressure: 40}}}
  - {name: dig, loads: {support: null}, steps: 50}
