using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>What an interface takes from the ground beside it.</summary>
internal static class AdjacentGround
{
    /// <summary>The constrained and the shear modulus. Where they depend on stress, they are those of unloading at 100 kPa.</summary>
    public static (double Normal, double Shear) Moduli(BoundMaterial material, Point at, double kilopascal)
    {
        Span<double> constants = stackalloc double[material.Law.ConstantCount], state = stackalloc double[material.Law.StateVariables.Count];
        Voigt stress = -100 * kilopascal * Voigt.Identity;
        material.Prepare(at.X, at.Y, 1, constants);
        material.Law.Initialise(constants, stress, state);
        Stiffness elastic = material.Law.ElasticStiffness(constants, stress, state);

        // Ground that keeps its volume would make the joint needlessly stiff.
        return (Math.Min(Math.Max(elastic[0, 0], elastic[1, 1]), 11 * elastic[3, 3]), elastic[3, 3]);
    }

    /// <summary>The cohesion and the friction angle in radians, as the material gives them; null if it has neither those nor su.</summary>
    public static (double Cohesion, double Angle)? Strength(Material material, Point at)
    {
        double? Given(string name) => material.Parameters.GetValueOrDefault(name) is Quantity quantity ? Math.Max(quantity.At(at.X, at.Y), 0) : null;

        if (material.Parameters.ContainsKey("c_table") || material.Parameters.ContainsKey("phi_table") || material.Parameters.ContainsKey("alpha") && Given("k") is not null)
        {
            return null;
        }

        if ((Given("su") ?? Given("sus") ?? ((Given("suc") + Given("sue")) / 2)) is { } undrained)
        {
            return (undrained, 0);
        }

        if (Given("M") is { } slope and < 3)
        {
            // The line that q = k + M p is in triaxial compression.
            double angle = Math.Asin(3 * slope / (6 + slope));
            return (Given("c") ?? ((Given("k") ?? 0) * (3 - Math.Sin(angle)) / (6 * Math.Cos(angle))), angle);
        }

        return (Given("phi") ?? Given("phi_cv")) is { } degrees ? (Given("c") ?? 0, double.DegreesToRadians(degrees)) : null;
    }
}
