# Direct shear at a fifth of the wall's strength. The sheared area is 0.28446, the rate of dilation 0.10975 and the
# strength of the rock 4012.5, so the peak is 2225.6 and the residual 0.68 of it. After 0.01 the plastic slip is
# 0.0078867 of the 0.05 over which strength and dilation fall. In all it lifts half of 0.05 times that rate, less
# 0.002 of closure.
# source: Ladanyi and Archambault (1970)
# verify shear.reactions.bottom.fx = -2113.3 +- 0.02%
# verify shear.members.joint.opening.max = -0.0012027 +- 0.05%
# verify residual.reactions.bottom.fx = -1513.4 +- 0.02%
# verify residual.members.joint.opening.max = 0.00074380 +- 0.05%
title: Direct shear of a rough joint, from peak to residual
mesh: {element: quad4}
regions:
  block: {rectangle: [[0, 0], [1, 0.2]], material: rock, divisions: [2, 1]}
lines:
  box: [[0, 0.2], [0, 0]]
materials:
  rock: {model: elastic, E: 1e12, nu: 0}
members:
  joint:
    type: interface
    line: bottom
    law: ladanyi-archambault
    phi: 30
    i: 15
    ucs: 10000
    residual_ratio: 0.6
    residual_slip: 0.05
    kn: 1e6
    ks: 1e6
supports: {bottom: xy}
stages:
  - {name: press, loads: {normal: {line: top, pressure: 2000}}}
  - {name: shear, displacements: {box: {x: 0.01}}}
  - {name: residual, displacements: {box: {x: 0.06}}}
