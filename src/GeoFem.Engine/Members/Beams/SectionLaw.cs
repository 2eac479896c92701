using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>How the stresses of one <see cref="BeamElement"/> follow from its strains. This one is elastic.</summary>
/// <param name="rigidity">The elastic matrix from strains to stresses.</param>
internal class SectionLaw(double[] rigidity)
{
    public double[] Rigidity { get; } = rigidity;

    /// <summary>The numbers of state that it keeps beside the stresses.</summary>
    public virtual int HistorySize => 0;

    /// <param name="strain">The increment of strain.</param>
    /// <param name="stress">Arrives as the committed stress.</param>
    /// <param name="history">Arrives as the committed history.</param>
    /// <param name="tangent">Empty, or arrives as <see cref="Rigidity"/>.</param>
    public virtual StressStatus Update(ReadOnlySpan<double> strain, Span<double> stress, Span<double> history, Span<double> tangent)
    {
        for (int i = 0; i < strain.Length; i++)
        {
            stress[i] += Vectors.Dot(strain, Rigidity.AsSpan(i * strain.Length));
        }

        return StressStatus.Elastic;
    }
}
