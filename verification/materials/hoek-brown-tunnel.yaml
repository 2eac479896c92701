# A tunnel of radius 2 m under 30 MPa, with a support of 5 MPa, in perfectly plastic rock with a = 0.55. Yield starts
# at a wall pressure of 15.834 MPa, and the plastic radius is 3.303 m. In the plastic zone (mb s3 / sigma_ci + s)^(1 - a)
# grows by (1 - a) mb ln r. The closure integrates the elastic strains of that field, with no plastic change of volume.
# The rock is a radial strip held along the axis of the tunnel, so sxx is the radial stress and szz the hoop stress.
# source: Closed form of Carranza-Torres (2004)
# verify dig.probes.plastic.sxx = -9.0002 +- 0.1%
# verify dig.probes.plastic.szz = -29.802 +- 0.1%
# verify dig.probes.inside.szz = -40.671 +- 0.1%
# verify dig.probes.outside.szz = -43.37 +- 0.1%
# verify dig.probes.elastic.sxx = -25.707 +- 0.1%
# verify dig.probes.wall.ux = -0.020114 +- 0.2%
title: Tunnel in generalised Hoek-Brown rock
analysis: axisymmetric
units: {force: MN}
mesh: {element: quad8}
regions:
  near: {rectangle: [[2, -0.1], [4, 0.1]], material: rock, divisions: [40, 1]}
  far: {rectangle: [[4, -0.1], [400, 0.1]], material: rock, divisions: [40, 1], grading: [200, 1]}
materials:
  rock:
    model: hoek-brown
    E: 5700
    nu: 0.3
    sigma_ci: 30
    mb: 1.7
    s: 0.0039
    a: 0.55
supports: {top: y, bottom: y, right: x}
probes: {wall: [2, 0], plastic: [2.5, 0], inside: [3.1, 0], outside: [3.4, 0], elastic: [6, 0]}
stages:
  - name: initial
    type: field-stress
    stress: {xx: -30, yy: -30, zz: -30}
    loads: {support: {line: left, pressure: 30}}
  - {name: dig, loads: {support: {line: left, pressure: 5}}}
