# A vertical pressure of 100 kPa alone on bedded rock. With s and c the sine and cosine of the bedding angle,
# 1 / Ey = s^4 / E1 + c^4 / E2 + s^2 c^2 (1 / G12 - 2 nu12 / E1); the other strains come from the same rotated
# compliance. Graham-Houlsby has G12 = a E2 / (2 (1 + a nu21)) with a = sqrt(E1 / E2). From 100 to 400 kPa the kappa law
# gives kappa / (1 + e0) ln 4, and the square-root law 2 p_ref / K (2 - 1). Loading by 90 kPa and unloading leaves
# 90 (1 / E - 1 / Eur).
# source: Closed forms of anisotropic and nonlinear elasticity
# verify orthotropic.final.eyy = -0.00920833333 +- 0.0001%
# verify orthotropic.final.exx = 0.001875 +- 0.0001%
# verify orthotropic.final.ezz = 0.000916666667 +- 0.0001%
# verify orthotropic.final.gxy = 0.00187638837 +- 0.0001%
# verify layered.final.eyy = -0.00592857143 +- 0.0001%
# verify layered.final.gxy = -0.000371153744 +- 0.0001%
# verify graham-houlsby.final.gxy = 0.014 +- 0.0001%
# verify kappa.final.volume_strain = 0.0138629436 +- 0.0001%
# verify power.final.volume_strain = 0.01 +- 0.0001%
# verify unloading.final.axial_strain = 0.006 +- 0.0001%
title: Anisotropic and nonlinear elasticity
materials:
  orthotropic: {model: elastic, elasticity: orthotropic, E1: 3e4, E2: 1e4, E3: 2e4, nu12: 0.3, nu13: 0.2, nu23: 0.1, G12: 5000, bedding_angle: 30}
  layered: {model: elastic, elasticity: transversely-isotropic, E1: 15000, E2: 1e4, nu21: 0.3, nu13: 0.3, G12: 7000, bedding_angle: 60}
  graham-houlsby: {model: elastic, elasticity: graham-houlsby, E1: 4e4, E2: 1e4, nu21: 0.2}
  kappa: {model: elastic, elasticity: kappa, kappa: 0.02, e0: 1, nu: 0.25}
  power: {model: elastic, elasticity: power-law, E: 3e4, nu: 0.25}
  unloading: {model: elastic, elasticity: unloading, E: 1e4, nu: 0.25}
tests:
  orthotropic: {material: orthotropic, stress: {yy: -100}, steps: 1}
  layered: {material: layered, stress: {yy: -100}, steps: 1}
  graham-houlsby: {material: graham-houlsby, stress: {xy: 100}, steps: 1}
  kappa: {material: kappa, initial: {pressure: 100}, type: isotropic, pressure: 400, steps: 1}
  power: {material: power, initial: {pressure: 100}, type: isotropic, pressure: 400, steps: 1}
  unloading: {material: unloading, initial: {pressure: 100}, type: triaxial, deviator: 90, cycles: 1, one_way: true, steps: 5}
