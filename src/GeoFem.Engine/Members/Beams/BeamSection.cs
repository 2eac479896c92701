namespace GeoFem.Engine;

/// <summary>The elastic stiffness of a beam, plate or shell, for unit length out of the plane.</summary>
/// <param name="Axial">EA.</param>
/// <param name="Bending">EI.</param>
/// <param name="Shear">GA, with its shear factor; infinite for Euler-Bernoulli theory.</param>
/// <param name="Poisson">Couples the hoop direction of a shell to the meridian.</param>
internal readonly record struct BeamSection(double Axial, double Bending, double Shear = double.PositiveInfinity, double Poisson = 0);
