# The bars of the two-bar truss have L = 5 and EI = 250, and N = -P / 1.2. They stay straight below the Euler load of
# 98.696. With end slopes of 20 degrees the elastica has N = -10.0216 EI / L^2, and bowing shortens it by 3.027%,
# to which the axial strain adds 0.010%. In small-displacement theory the apex sinks the shortening over 0.6.
# source: The elastica (Timoshenko and Gere 1961, section 2.7)
# verify straight.members.truss.uy.min = -0.000816666667 +- 0.0001%
# verify bowed.members.truss.N.min = -100.216 +- 0.001%
# verify bowed.members.truss.uy.min = -0.25308 +- 0.1%
title: Two-bar truss that buckles
lines:
  truss: [[0, 0], [4, 3], [8, 0]]
  west: [[0, 0]]
  east: [[8, 0]]
members:
  truss: {type: bar, EA: 1e6, buckling_EI: 250}
supports: {west: xy, east: xy}
solver: {tolerance: 1e-8}
stages:
  - {name: straight, loads: {apex: {at: [4, 3], force: [0, -117.6]}}}
  - {name: bowed, loads: {apex: {at: [4, 3], force: [0, -120.2592]}}}
