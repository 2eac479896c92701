# A cantilever 6 long. A load that falls from w = 10 at the root to nothing gives a root moment of w L^2 / 6 and moves
# the tip by w L^4 / (30 EI); its own weight of 2 gives 2 L^2 / 2. The envelope is over the cases.
# source: Euler-Bernoulli beam theory, and superposition
# verify design.cases.ramp.members.arm.M.start = -60 +- 0.001%
# verify design.cases.ramp.members.arm.uy.end = -0.0432 +- 0.01%
# verify design.cases.down.members.arm.M.start = -138.6 +- 0.001%
# verify envelopes.arm.M.min = -138.6 +- 0.001%
# verify envelopes.arm.M.max = 84 +- 0.001%
title: Load cases on a cantilever under a triangular load
lines: {arm: [[0, 0], [6, 0]], root: [[0, 0]]}
members:
  arm: {type: beam, EA: 1e6, EI: 1e4, weight: 2}
supports: {root: [x, y, rotation]}
stages:
  - name: design
    type: load-cases
    loads: {ramp: {line: arm, traction: [0, [-10, 0]]}}
    cases:
      ramp: {loads: ramp}
      down: {gravity: 1.35, loads: {ramp: 1.5}}
      up: {gravity: 1, loads: {ramp: -2}}
