# A tunnel of radius 1 m under 25 MPa in brittle rock with the elliptical section. Wan prints a plastic radius of about
# 3.6 m, where the hoop stress jumps. The probes at 3.5 and 3.7 m hold it between them: one has the broken rock's
# stress and the other the elastic one. The references come from integrating his equations along a radius, which gives
# first yield at a wall pressure of 10.234 MPa and a plastic radius of 3.600 m.
# The rock is a radial strip held along the axis of the tunnel, so sxx is the radial stress and szz the hoop stress.
# source: Wan (1992), plastic radius 3.6 m
# verify dig.probes.inside.szz = -21.892 +- 1%
# verify dig.probes.outside.szz = -38.975 +- 1%
# source: Wan's equations integrated along a radius
# verify dig.probes.broken.sxx = -4.171 +- 1%
# verify dig.probes.broken.szz = -12.562 +- 1%
# verify dig.probes.elastic.sxx = -19.686 +- 0.5%
# verify dig.probes.wall.ux = -0.05887 +- 2%
title: Brittle tunnel with the elliptical Hoek-Brown section
analysis: axisymmetric
units: {force: MN}
mesh: {element: quad8}
regions:
  near: {rectangle: [[1, -0.05], [4.5, 0.05]], material: rock, divisions: [140, 1]}
  far: {rectangle: [[4.5, -0.05], [200, 0.05]], material: rock, divisions: [40, 1], grading: [200, 1]}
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
    section: elliptical
    flow: round
    m_dilation: 0.5
supports: {top: y, bottom: y, right: x}
probes: {wall: [1, 0], broken: [2, 0], inside: [3.5, 0], outside: [3.7, 0], elastic: [6, 0]}
stages:
  - name: initial
    type: field-stress
    stress: {xx: -25, yy: -25, zz: -25}
    loads: {support: {line: left, pressure: 25}}
  - {name: dig, loads: {support: null}, steps: 100}
