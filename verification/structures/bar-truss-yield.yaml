# Two bars of length 5 rise 3 to an apex, so N = -P / 1.2 and the apex sinks P L / (2 EA 0.36). They yield at P = 1.2 Nc.
# source: Statics of a pin-jointed truss
# verify load.members.truss.N.min = -50 +- 0.0001%
# verify load.members.truss.uy.min = -0.00416666667 +- 0.0001%
# verify fail.load_factor = 120 +- 0.3%
title: Two-bar truss that yields
lines:
  truss: [[0, 0], [4, 3], [8, 0]]
  west: [[0, 0]]
  east: [[8, 0]]
members:
  truss: {type: bar, EA: 1e5, Nt: 300, Nc: 100}
supports: {west: xy, east: xy}
stages:
  - {name: load, loads: {apex: {at: [4, 3], force: [0, -60]}}}
  - {name: fail, type: limit-load, loads: {apex: {at: [4, 3], force: [0, -1]}}}
