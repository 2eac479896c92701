# geofem lab triaxial.yaml --laws bin/Release/net10.0/CustomLaw.dll
materials:
  clay: {model: hardening-clay, E: 9000, nu: 0.49, su: 30, H: 1000}
tests:
  compression: {initial: {pressure: 100}, type: triaxial, axial_strain: 0.05}
