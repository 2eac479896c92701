# A block of stiffness 5000 is held down by two anchors of 2500 each, so each takes a quarter of a lift. The weak one
# breaks at a lift of 200; the other then takes a third of it, and goes on doing so when the lift is lowered again.
# source: Springs in parallel
# verify before.members.weak.N.max = 49 +- 0.05%
# verify after.members.weak.N.max = 0 +- 1e-9
# verify after.members.weak.broken.max = 1 +- 1e-9
# verify after.members.strong.N.max = 68 +- 0.05%
# verify lower.members.strong.N.max = 30 +- 0.05%
# verify press.members.strong.N.max = 0 +- 1e-9
# verify again.members.strong.N.max = 30 +- 0.05%
title: A broken anchor sheds its load; a slack one takes it again
mesh: {element: tri6, size: 0.5}
regions:
  block: {rectangle: [[0, 0], [1, 2]], material: soil}
  plate: {rectangle: [[0, 2], [1, 2.3]], material: steel}
materials:
  soil: {model: elastic, E: 1e4, nu: 0}
  steel: {model: elastic, E: 1e9, nu: 0}
lines: {weak: [[0.3, 2.2], [0.3, -1.8]], strong: [[0.7, 2.2], [0.7, -1.8]]}
members:
  weak: {type: fixed-end-anchor, EA: 1e4, Nt: 50, failure: brittle}
  strong: {type: anchor, EA: 1e4, tail: fixed}
stages:
  - {name: before, loads: {q: {line: top, pressure: -196}}}
  - {name: after, loads: {q: {line: top, pressure: -204}}}
  - {name: lower, loads: {q: {line: top, pressure: -90}}}
  - {name: press, loads: {q: {line: top, pressure: 50}}}
  - {name: again, loads: {q: {line: top, pressure: -90}}}
