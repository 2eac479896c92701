# A bonded lining of radius R = 2 is placed as the tunnel is dug, under P = 1000 vertically and K P = 500 horizontally.
# With C = E R / (EA (1 - nu^2)) and F = E R^3 / (EI (1 - nu^2)), the thrust is P R ((1 + K) (1 - a0) +- (1 - K) (1 + 2 a2)) / 2
# where a0 and a2 are the constants of the paper for no slip. Its moment, 49.72, takes the curvature as (u'' + u) / R^2.
# With the change of rotation as the curvature, as here, the same solution in cos 2 theta gives 49.106.
# source: Einstein and Schwartz (1979)
# verify dig.members.lining.N.start = -1769.1 +- 0.3%
# verify dig.members.lining.N.end = -1016.8 +- 0.3%
# verify dig.members.lining.M.start = 49.106 +- 0.3%
# verify dig.members.lining.M.end = -49.106 +- 0.3%
title: Lined tunnel with full bond
mesh: {size: 40}
regions:
  ground: {rectangle: [[0, 0], [200, 200]], material: rock}
  tunnel: {polygon: [[0, 0], [2, 0], {arc_to: [0, 2], via: [1.2, 1.6]}], material: rock, size: 0.15}
lines:
  lining: [[2, 0], {arc_to: [0, 2], via: [1.2, 1.6]}]
members:
  lining: {type: beam, EA: 4e6, EI: 1.5e4}
materials:
  rock: {model: elastic, E: 2e5, nu: 0.3}
supports: {left: [x, rotation], bottom: [y, rotation], right: xy, top: xy}
stages:
  - {name: initial, type: field-stress, stress: {xx: -500, yy: -1000, zz: -450}, deactivate: lining}
  - {name: dig, deactivate: tunnel, activate: lining}
