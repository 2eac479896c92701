using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// Moduli that grow as a power of the least principal pressure plus an attraction. Over an increment that pressure is
/// taken to keep its ratio to the mean one, so that a proportional path is integrated exactly, however long the step.
/// </summary>
internal sealed class MinorStressElasticity(PressureElasticity.Reader moduli, Func<PointParameters, double> attraction) : SecantElasticity
{
    private const int Attraction = 0, PowerAt = 1;

    private readonly PressureElasticity power = new(moduli);

    public override int ConstantCount => PowerAt + power.ConstantCount;

    /// <summary>The principal pressures, positive in compression.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Least, double Greatest) Pressures(Voigt stress)
    {
        double centre = (stress.XX + stress.YY) / 2, offset = (stress.XX - stress.YY) / 2, radius = Math.Sqrt((offset * offset) + (stress.XY * stress.XY));
        return (-Math.Max(stress.ZZ, centre + radius), -Math.Min(stress.ZZ, centre - radius));
    }

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        constants[Attraction] = attraction(parameters);
        power.Prepare(parameters, strengthFactor, constants[PowerAt..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Secant Over(ReadOnlySpan<double> constants, Voigt oldStress, ReadOnlySpan<double> oldState, double volume)
    {
        double least = constants[Attraction] + Pressures(oldStress).Least, floor = constants[PowerAt + PressureElasticity.Floor];
        double ratio = Math.Max(least, floor) / Math.Max(constants[Attraction] - (oldStress.Trace / 3), floor);
        Secant secant = power.Over(constants[PowerAt..], -least * Voigt.Identity, [], ratio * volume);
        return secant with { MeanChange = secant.MeanChange / ratio, ShearSlope = ratio * secant.ShearSlope };
    }
}
