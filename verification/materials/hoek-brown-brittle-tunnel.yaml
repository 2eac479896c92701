# A tunnel of radius 1 m under 25 MPa in brittle Hoek-Brown rock. Yield starts at a wall pressure of 11.845 MPa. With
# t = ln r, the broken rock has a radial stress of 2.5 t^2 + 3.1623 t, which reaches that value at r = 5.126 m; the
# hoop stress jumps there, between the probes at 5 and 5.25 m. Beyond it the field is Lame's.
# The rock is a radial strip held along the axis of the tunnel, so sxx is the radial stress and szz the hoop stress.
# source: Brown, Bray, Ladanyi and Hoek (1983)
# verify dig.probes.broken.sxx = -6.4915 +- 0.5%
# verify dig.probes.broken.szz = -15.147 +- 0.5%
# verify dig.probes.inside.szz = -22.775 +- 0.5%
# verify dig.probes.outside.szz = -37.539 +- 1%
# verify dig.probes.elastic.sxx = -21.544 +- 0.5%
# verify dig.probes.elastic.ux = -0.0043201 +- 1.5%
title: Tunnel in brittle Hoek-Brown rock
analysis: axisymmetric
units: {force: MN}
mesh: {element: quad8}
regions:
  near: {rectangle: [[1, -0.05], [6, 0.05]], material: rock, divisions: [160, 1]}
  far: {rectangle: [[6, -0.05], [300, 0.05]], material: rock, divisions: [40, 1], grading: [200, 1]}
materials:
  rock:
    model: hoek-brown
    E: 10000
    nu: 0.25
    sigma_ci: 10
    mb: 5
    s: 1
    mb_residual: 1
    s_residual: 0.1
supports: {top: y, bottom: y, right: x}
probes: {wall: [1, 0], broken: [3, 0], inside: [5, 0], outside: [5.25, 0], elastic: [10, 0]}
stages:
  - name: initial
    type: field-stress
    stress: {xx: -25, yy: -25, zz: -25}
    loads: {support: {line: left, pressure: 25}}
  - {name: dig, loads: {support: null}, steps: 100}
