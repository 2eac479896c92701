# A triaxial specimen 1 high under a cell pressure of 100 has a static strength of q = 234.641. Above that it flows
# axially at fluidity times the excess. A q of 300 is put on at once, held for 100 and taken off at once; it then rises
# evenly to 300 over 100, and is taken off again. What remains is 1e-6 (65.359 x 100 + 65.359^2 x 100 / (2 x 300)).
# source: Closed forms of Perzyna's law (1966)
# verify test.probes.top.uy = -0.0072479 +- 0.2%
# verify test.time = 300 +- 1e-9
title: A load history in time, with jumps
analysis: axisymmetric
mesh: {element: quad8}
regions:
  specimen: {rectangle: [[0, 0], [0.5, 1]], material: soil, divisions: [1, 1]}
materials:
  soil: {model: mohr-coulomb, E: 20000, nu: 0.3, c: 10, phi: 30, psi: 10, fluidity: 1e-6, theta: 0.5}
supports: {bottom: y}
probes: {top: [0, 1]}
stages:
  - name: cell
    type: field-stress
    stress: {xx: -100, yy: -100, zz: -100}
    loads: {side: {line: right, pressure: 100}, cap: {line: top, pressure: 100}}
  - name: test
    duration: 300
    loads:
      ram: {line: top, pressure: 300, history: [[0, 1], [100, 1], [100, 0], [150, 0], [250, 1], [250, 0]]}
