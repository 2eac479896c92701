# Wan's tunnel with the circular section, for which he prints a plastic radius of 2.4 m. The hoop stress jumps there,
# between the probes at 2.3 and 2.5 m. The references come from integrating his equations along a radius, which gives
# first yield at a wall pressure of 8.059 MPa and a plastic radius of 2.394 m.
# The rock is a radial strip held along the axis of the tunnel, so sxx is the radial stress and szz the hoop stress.
# source: Wan (1992), plastic radius 2.4 m
# verify dig.probes.inside.szz = -19.848 +- 1%
# verify dig.probes.outside.szz = -40.529 +- 1%
# source: Wan's equations integrated along a radius
# verify dig.probes.broken.sxx = -2.9938 +- 1%
# verify dig.probes.broken.szz = -12.036 +- 1%
# verify dig.probes.elastic.sxx = -22.304 +- 0.5%
# verify dig.probes.wall.ux = -0.032235 +- 2%
title: Brittle tunnel with the circular Hoek-Brown section
analysis: axisymmetric
units: {force: MN}
mesh: {element: quad8}
regions:
  near: {rectangle: [[1, -0.05], [3, 0.05]], material: rock, divisions: [100, 1]}
  far: {rectangle: [[3, -0.05], [200, 0.05]], material: rock, divisions: [40, 1], grading: [200, 1]}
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
    section: circular
    flow: round
    m_dilation: 1
supports: {top: y, bottom: y, right: x}
probes: {wall: [1, 0], broken: [1.5, 0], inside: [2.3, 0], outside: [2.5, 0], elastic: [6, 0]}
stages:
  - name: initial
    type: field-stress
    stress: {xx: -25, yy: -25, zz: -25}
    loads: {support: {line: left, pressure: 25}}
  - {name: dig, loads: {support: null}, steps: 100}
