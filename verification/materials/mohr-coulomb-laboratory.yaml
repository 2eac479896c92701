# One point of Mohr-Coulomb soil with c = 10 kPa and phi = 30, from an isotropic 100 kPa. With Kp = 3, failure is at
# s1 = 3 s3 + 34.641. Drained, q is 234.641 in compression, in plane strain too, and 78.2137 in extension.
# With psi = 10 (Kpsi = 1.42028) the volume strain is the elastic q (1 - 2 nu) / E less (Kpsi - 1) times the plastic
# axial strain. Undrained with psi = 0, p stays at 100, so q = 1.2 p + 20.7846 and the pore pressure is q / 3.
# Simple shear ends where the horizontal strain rate vanishes: tau / sigma = sin phi cos psi / (1 - sin phi sin psi),
# with sigma = 100 + c cot phi. Pulling stops at the cut-off.
# source: Closed forms of the Mohr-Coulomb criterion
# verify compression.final.q = 234.641016 +- 0.0001%
# verify compression.final.volume_strain = -0.03240414 +- 0.001%
# verify extension.final.deviator = -78.213672 +- 0.0001%
# verify biaxial.final.deviator = 234.641016 +- 0.0001%
# verify undrained.final.q = 140.784610 +- 0.0001%
# verify undrained.final.pore_pressure = 46.928203 +- 0.0001%
# verify pull.final.syy = 4 +- 0.0001%
# verify overload.status = collapsed
# verify overload.final.q = 234.641016 +- 0.001%
# source: Davis (1968)
# verify shear.final.sxy = 63.261714 +- 0.01%
title: Mohr-Coulomb in the laboratory
materials:
  dilatant: {model: mohr-coulomb, E: 20000, nu: 0.3, c: 10, phi: 30, psi: 10}
  isochoric: {model: mohr-coulomb, E: 20000, nu: 0.3, c: 10, phi: 30, tension: 4}
tests:
  compression: {material: dilatant, initial: {pressure: 100}, type: triaxial, axial_strain: 0.1}
  extension: {material: dilatant, initial: {pressure: 100}, type: triaxial, axial_strain: -0.1}
  biaxial: {material: dilatant, initial: {pressure: 100}, type: plane-strain, axial_strain: 0.1}
  shear: {material: dilatant, initial: {pressure: 100}, type: simple-shear, shear_strain: 0.5}
  overload: {material: dilatant, initial: {pressure: 100}, type: triaxial, deviator: 300}
  undrained: {material: isochoric, initial: {pressure: 100}, type: triaxial, axial_strain: 0.1, drainage: undrained}
  pull: {material: isochoric, type: triaxial, axial_strain: -0.01}
