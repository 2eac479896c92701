using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>A return that takes an increment in one step, and may fail.</summary>
internal interface ISingleStep
{
    StressStatus Step(ref StressPoint point);
}

/// <summary>
/// Sub-stepping for any return. The tangent is that of the whole chain of sub-steps, by central differences with the
/// division held fixed: a law then need not differentiate by its old stress and state, and the path is rarely taken.
/// </summary>
internal static class Substeps
{
    private const int MostPieces = 512;

    /// <summary>Takes one step, or failing that 2, 8, 32 and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static StressStatus Update(ISingleStep law, ref StressPoint point)
    {
        StressStatus status = law.Step(ref point);
        for (int pieces = 2; status == StressStatus.Failed && pieces <= MostPieces && point.StrainIncrement != default; pieces *= 4)
        {
            status = Divide(law, ref point, pieces);
        }

        return status;
    }

    /// <summary>Takes the increment in a given number of equal steps.</summary>
    public static StressStatus Divide(ISingleStep law, ref StressPoint point, int pieces)
    {
        Voigt strain = point.StrainIncrement;
        StressStatus status = Chain(law, point, strain, pieces, point.NewState, out Voigt stress);
        point.Stress = stress;
        if (status == StressStatus.Failed || !point.WantsTangent)
        {
            return status;
        }

        Span<double> state = stackalloc double[point.OldState.Length];
        Stiffness tangent = default;
        double step = (1e-6 * Math.Sqrt(strain.Dot(strain))) + 1e-12;
        for (int column = 0; column < 4; column++)
        {
            Voigt unit = new(column == 0 ? 1 : 0, column == 1 ? 1 : 0, column == 2 ? 1 : 0, column == 3 ? 1 : 0);
            if (Chain(law, point, strain + (step * unit), pieces, state, out Voigt above) == StressStatus.Failed
                || Chain(law, point, strain - (step * unit), pieces, state, out Voigt below) == StressStatus.Failed)
            {
                return StressStatus.Failed;
            }

            tangent.AddOuter(0.5 / step, above - below, unit);
        }

        point.Tangent = tangent;
        return status;
    }

    private static StressStatus Chain(ISingleStep law, in StressPoint whole, Voigt strain, int pieces, Span<double> state, out Voigt stress)
    {
        Span<double> before = stackalloc double[state.Length];
        whole.OldState.CopyTo(state);
        var piece = new StressPoint { Constants = whole.Constants, OldState = before, NewState = state, TimeStep = whole.TimeStep / pieces };
        StressStatus result = StressStatus.Elastic;
        stress = whole.OldStress;
        for (int i = 0; i < pieces && result != StressStatus.Failed; i++)
        {
            state.CopyTo(before);
            (piece.OldStress, piece.StrainIncrement) = (stress, (1.0 / pieces) * strain);
            StressStatus status = law.Step(ref piece);
            (stress, result) = (piece.Stress, status == StressStatus.Elastic ? result : status);
        }

        return result;
    }
}
