# A confined column of Tresca clay, 1 high, is loaded to 100, unloaded and reloaded to 50 within one stage.
# With nu = 0.25 it yields at 3 c = 60, and the lateral stress is 100 - 2 c = 60 at the peak. Unloading takes off a third
# of the vertical change and stays elastic, leaving 60 - 50 / 3 at the end. With a constrained modulus of 12000 and a bulk
# modulus of 6667, it settles by 60 / 12000 + 40 / 6667 - 50 / 12000. The last factor stays in the next stage.
# source: Uniaxial strain of a perfectly plastic solid, in closed form
# verify cycle.probes.top.sxx = -43.333 +- 0.1%
# verify cycle.probes.top.uy = -0.0068333 +- 0.1%
# verify after.reactions.bottom.fy = 50 +- 0.01%
title: Loading, unloading and reloading in one stage
mesh: {size: 1}
regions:
  column: {rectangle: [[0, 0], [1, 1]], material: clay}
materials:
  clay: {model: mohr-coulomb, E: 1e4, nu: 0.25, c: 20, phi: 0}
probes: {top: [0.5, 1]}
stages:
  - name: cycle
    loads:
      plate: {line: top, pressure: 100, history: [[0, 0], [0.4, 1], [0.7, 0], [1, 0.5]]}
  - {name: after}
