# A block 4 x 1 of weight 100 is pushed along its base, which gives c L + W tan phi = 10 + 50.08.
# source: Coulomb (1776)
# verify push.reactions.left.fx = 60.076 +- 0.01%
# verify push.reactions.bottom.fy = 100 +- 0.01%
title: Block sliding on its base
mesh: {element: quad8}
regions:
  block: {rectangle: [[0, 0], [4, 1]], material: concrete, divisions: [8, 2]}
materials:
  concrete: {model: elastic, E: 3e7, nu: 0, unit_weight: 25}
members:
  base: {type: interface, line: bottom, c: 2.5, phi: 26.6, kn: 1e6, ks: 1e6}
supports: {bottom: xy}
stages:
  - {name: weight}
  - {name: push, displacements: {left: {x: 0.001}}}
