# Pure bending of a strip 2 deep by a pressure that is linear across its end, with a stress of 30 at the top: the tip
# turns down by 30 L^2 / (2 E) for L = 10, and quadratic elements hold this field exactly.
# The end shear of a cantilever is parabolic, and its total is two thirds of the peak times the depth.
# Along a bent line of length 12, a shear from 0 to 24 sums to 100 along the first 10 and 44 along the last 2.
# source: Timoshenko and Goodier (1970), pure bending; statics
# verify bend.probes.tip.uy = -0.015 +- 1e-9
# verify bend.probes.fibre.sxx = 15 +- 1e-6
# verify shear.reactions.left.fy = 8 +- 1e-6
# verify drag.reactions.left.fx = -100 +- 1e-6
# verify drag.reactions.left.fy = 44 +- 1e-6
title: Linear, parabolic and tangential loads
analysis: plane-stress
mesh: {size: 1}
regions:
  strip: {rectangle: [[0, -1], [10, 1]], material: steel}
lines:
  end: [[10, -1], [10, 1]]
  rim: [[0, 1], [10, 1], [10, -1]]
materials:
  steel: {model: elastic, E: 1e5, nu: 0}
supports: {left: xy}
probes: {tip: [10, 0], fibre: [5, 0.5]}
stages:
  - {name: bend, loads: {load: {line: end, pressure: [30, -30]}}}
  - {name: shear, loads: {load: {line: end, traction: [0, [0, -6, 0]]}}}
  - {name: drag, loads: {load: {line: rim, shear: [0, 24]}}}
