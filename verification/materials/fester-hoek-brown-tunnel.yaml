# The second test of FESTER: a tunnel of radius 4 m under 20 MPa in rock whose strength drops from 15.8 to 5 MPa. With
# t = ln(r / 4), the broken rock has a radial stress of 12.5 t^2 + 5 t, out to r = 5.728 m. The printed closure of
# 13.66 mm rests on a dilation that is not stated, so the displacement is checked in the elastic rock only.
# The rock is a radial strip held along the axis of the tunnel, so sxx is the radial stress and szz the hoop stress.
# source: Closed form for the example of Reed and Lavender (1988)
# verify dig.probes.broken.sxx = -1.7381 +- 0.5%
# verify dig.probes.broken.szz = -12.317 +- 0.5%
# verify dig.probes.inside.szz = -16.852 +- 0.5%
# verify dig.probes.outside.szz = -36.182 +- 0.5%
# verify dig.probes.elastic.sxx = -11.494 +- 0.5%
# verify dig.probes.elastic.ux = -0.0047632 +- 1%
title: FESTER's tunnel in brittle Hoek-Brown rock
analysis: axisymmetric
units: {force: MN}
mesh: {element: quad8}
regions:
  near: {rectangle: [[4, -0.2], [6.5, 0.2]], material: rock, divisions: [100, 1]}
  far: {rectangle: [[6.5, -0.2], [600, 0.2]], material: rock, divisions: [40, 1], grading: [200, 1]}
materials:
  rock:
    model: hoek-brown
    E: 20000
    nu: 0.4
    sigma_ci: 50
    mb: 5
    s: 0.1
    mb_residual: 1
    s_residual: 0.01
supports: {top: y, bottom: y, right: x}
probes: {wall: [4, 0], broken: [5, 0], inside: [5.65, 0], outside: [5.8, 0], elastic: [8, 0]}
stages:
  - name: initial
    type: field-stress
    stress: {xx: -20, yy: -20, zz: -20}
    loads: {support: {line: left, pressure: 20}}
  - {name: dig, loads: {support: null}, steps: 100}
