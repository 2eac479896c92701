# A hollow sphere, a = 1 and b = 2, under an inner pressure p. With A = p a^3 / (b^3 - a^3), the radial movement is
# A ((1 - 2 nu) r + (1 + nu) b^3 / (2 r^2)) / E, the radial stress A (1 - b^3 / r^3) and the hoop stress
# A (1 + b^3 / (2 r^3)). The equator carries p pi a^2. The elements are curved and meet the axis.
# source: Lamé (1852)
# verify inflate.probes.equator.ux = 0.008 +- 0.05%
# verify inflate.probes.pole.uy = 0.003 +- 0.05%
# verify inflate.probes.inside.sxx = -19.5767 +- 1%
# verify inflate.probes.inside.szz = 31.2169 +- 1%
# verify inflate.reactions.bottom.fy = -314.15927 +- 0.0001%
title: Thick sphere under inner pressure
analysis: axisymmetric
mesh: {element: tri6, size: 0.08}
regions:
  shell: {polygon: [[1, 0], [2, 0], {arc_to: [0, 2], via: [1.2, 1.6]}, [0, 1], {arc_to: [1, 0], via: [0.6, 0.8]}], material: soft}
lines:
  cavity: [[1, 0], {arc_to: [0, 1], via: [0.6, 0.8]}]
materials:
  soft: {model: elastic, E: 1e4, nu: 0.3}
supports: {bottom: y}
probes: {equator: [1, 0], pole: [0, 2], inside: [1.5, 0]}
stages:
  - {name: inflate, loads: {inside: {line: cavity, pressure: 100}}}
