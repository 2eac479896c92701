# A block with nu = 0 is a spring of E A / H = 5000. The jack holds 100 whatever else acts: with a pressure of 20 the top
# sinks 120 / 5000. Locked off, the anchor (EA / L / spacing = 1250) shares a lift of 50 with the block, and takes a fifth.
# Halving EA halves its force of 110 at first; the block then rebounds by 55 / 5625, and the anchor regains 625 times that.
# Forces in the results are for one anchor, so twice these. The plate is stiff enough to spread the force.
# source: Springs in parallel
# verify stress.members.anchor.N.max = 200 +- 0.0001%
# verify stress.probes.top.uy = -0.024 +- 0.05%
# verify lift.members.anchor.N.max = 220 +- 0.05%
# verify relax.members.anchor.N.max = 122.222 +- 0.05%
# verify adjust.members.anchor.N.max = 300 +- 0.0001%
# verify adjust.probes.top.uy = -0.024 +- 0.05%
title: A prestressed anchor, locked off, softened and stressed again
mesh: {element: tri6, size: 0.5}
regions:
  block: {rectangle: [[0, 0], [1, 2]], material: soil}
  plate: {rectangle: [[0, 2], [1, 2.3]], material: steel}
materials:
  soil: {model: elastic, E: 1e4, nu: 0}
  steel: {model: elastic, E: 1e9, nu: 0}
lines: {anchor: [[0.43, 2.2], [0.43, -1.8]]}
members:
  anchor: {type: anchor, EA: 1e4, spacing: 2, tail: fixed}
probes: {top: [0.5, 2.3]}
stages:
  - {name: stress, members: {anchor: {prestress: 200}}, loads: {q: {line: top, pressure: 20}}}
  - {name: lift, loads: {q: {line: top, pressure: -30}}}
  - {name: relax, members: {anchor: {EA: 5e3}}}
  - {name: adjust, members: {anchor: {prestress: 300}}}
