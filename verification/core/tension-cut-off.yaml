# A bar 2 wide is pulled. Mohr-Coulomb alone would carry 2 c cos phi / (1 + sin phi) = 57.7; the cut-off holds it to 10.
# Under half of that, the factor of safety is 2, since the tensile strength is reduced with the rest.
# source: Closed form of uniaxial tension
# verify safety.factor_of_safety = 2 +- 0.25%
# verify pull.reactions.top.fy = 20 +- 0.02%
title: Tension cut-off
mesh: {element: quad8}
regions:
  bar: {rectangle: [[0, 0], [2, 4]], material: rock, divisions: [2, 4]}
materials:
  rock: {model: mohr-coulomb, E: 1e5, nu: 0.25, c: 50, phi: 30, tension: 10}
supports: {bottom: y, left: x}
stages:
  - {name: safety, type: strength-reduction, loads: {hang: {line: top, pressure: -5}}}
  - {name: pull, displacements: {top: {y: 0.005}}}
