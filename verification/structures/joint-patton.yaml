# Direct shear under constant pressure. At 500 the joint rides up its asperities with a strength of 500 tan 40 = 419.55,
# and lifts tan 10 of its plastic slip of 0.0095805, less 0.0005 of closure. At 3000 they shear off:
# 2000 tan 40 + 1000 tan 30 = 2255.55, and it lifts no further.
# source: Patton (1966)
# verify ride.reactions.bottom.fx = -419.55 +- 0.01%
# verify ride.members.joint.opening.max = 0.0011893 +- 0.05%
# verify crush.reactions.bottom.fx = -2255.55 +- 0.01%
# verify crush.members.joint.opening.max = -0.0013107 +- 0.05%
title: Direct shear of a saw-toothed joint
mesh: {element: quad4}
regions:
  block: {rectangle: [[0, 0], [1, 0.2]], material: rock, divisions: [2, 1]}
lines:
  box: [[0, 0.2], [0, 0]]
materials:
  rock: {model: elastic, E: 1e12, nu: 0}
members:
  joint: {type: interface, line: bottom, law: patton, phi: 30, i: 10, transition: 2000, kn: 1e6, ks: 1e6}
supports: {bottom: xy}
stages:
  - {name: press, loads: {normal: {line: top, pressure: 500}}}
  - {name: ride, displacements: {box: {x: 0.01}}}
  - {name: more, loads: {normal: {line: top, pressure: 3000}}}
  - {name: crush, displacements: {box: {x: 0.01}}}
