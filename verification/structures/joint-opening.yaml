# A bar 2 long of E = 1e4 has a joint of kn = 1e4, so 1 mm of movement is 1 / 0.3 of stress. The joint holds a tension
# of 5, then breaks, closes where it opened, and holds no tension again.
# source: closed form, springs in series
# verify pull.reactions.top.fy = 4 +- 0.01%
# verify break.reactions.top.fy = 0 +- 1e-6
# verify break.members.joint.gap.max = 0.01 +- 0.01%
# verify return.members.joint.gap.min = 0.004 +- 0.01%
# verify close.reactions.top.fy = -10 +- 0.01%
# verify again.reactions.top.fy = 0 +- 1e-6
title: A joint that opens and closes
mesh: {size: 0.5}
regions:
  bar: {rectangle: [[0, 0], [1, 2]], material: rock}
lines:
  joint: [[0, 1], [1, 1]]
materials:
  rock: {model: elastic, E: 1e4, nu: 0}
members:
  joint: {type: interface, c: 10, phi: 30, tension: 5, kn: 1e4, ks: 1e4}
supports: {bottom: xy, top: x}
stages:
  - {name: pull, displacements: {top: {y: 0.0012}}}
  - {name: break, displacements: {top: {y: 0.0088}}}
  - {name: return, displacements: {top: {y: -0.006}}}
  - {name: close, displacements: {top: {y: -0.007}}}
  - {name: again, displacements: {top: {y: 0.004}}}
