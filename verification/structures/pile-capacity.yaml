# Skin friction rises from 20 to 100 over 10, so the shaft carries 600 and the base 400: 1000 a pile, or 400 for unit
# length at a spacing of 2.5. Pulled, the base lets go, and the shaft alone gives 240. Strength reduction divides both.
# source: Statics
# verify load.members.pushed.N.start = -500 +- 0.01%
# verify safety.factor_of_safety = 2 +- 0.3%
# verify push.load_factor = 400 +- 0.3%
# verify push.members.pushed.skin_friction.max = 100 +- 0.01%
# verify pull.load_factor = 240 +- 0.3%
title: The capacity of a pile is its shaft plus its base
mesh: {element: tri6, size: 2}
regions:
  soil: {rectangle: [[0, -15], [10, 0]], material: soil}
materials:
  soil: {model: elastic, E: 1e5, nu: 0.3}
lines: {pushed: [[3.3, 0], [3.3, -10]], pulled: [[7.1, 0], [7.1, -10]]}
members:
  pushed: &pile
    type: pile
    EA: 5e6
    EI: 1e5
    spacing: 2.5
    skin_stiffness: 5e4
    skin_friction: {value: 20, at_y: 0, per_depth: 8}
    base_stiffness: 1e5
    base_resistance: 400
  pulled: *pile
stages:
  - {name: load, loads: {p: {at: [3.3, 0], force: [0, -200]}}}
  - {name: safety, type: strength-reduction}
  - {name: push, type: limit-load, loads: {p: {at: [3.3, 0], force: [0, -1]}}}
  - {name: unload, loads: {p: null}}
  - {name: pull, type: limit-load, loads: {q: {at: [7.1, 0], force: [0, 1]}}}
