namespace GeoFem.Materials;

/// <summary>
/// The strains that a leg leaves free, as a basis. Without drainage they keep the volume, so the pore pressure does
/// no work on them and drops out of the equations of equilibrium.
/// </summary>
internal sealed class FreeStrains
{
    private static readonly Voigt[] Axes = [new(1, 0, 0, 0), new(0, 1, 0, 0), new(0, 0, 1, 0), new(0, 0, 0, 1)];

    private readonly Voigt[] basis;

    // Without drainage, the stress-controlled direction that makes up the volume and tells the pore pressure.
    private readonly Voigt vent;

    public FreeStrains(Leg leg)
    {
        int[] free = [.. Enumerable.Range(0, 4).Where(component => leg.Controls[component].Strain is null)];
        if (leg.IsUndrained)
        {
            vent = free is [< 3 and var first, ..] ? Axes[first] : throw new ArgumentException("An undrained leg controls a normal stress.", nameof(leg));
        }

        basis = [.. free.Skip(leg.IsUndrained ? 1 : 0).Select(component => component < 3 ? Axes[component] - vent : Axes[component])];
        Driven = VoigtOf(component => leg.Controls[component].Strain ?? 0);
        Driven -= Driven.Trace * vent;
    }

    /// <summary>The strain of the whole leg with nothing along the basis.</summary>
    public Voigt Driven { get; }

    public static Voigt VoigtOf(Func<int, double> component) => new(component(0), component(1), component(2), component(3));

    /// <summary>The pore pressure that an effective stress in excess of the total one needs.</summary>
    public double PorePressure(Voigt excess) => vent.Dot(excess);

    /// <summary>The size of the part of a stress that the free strains must remove.</summary>
    public double Imbalance(Voigt excess)
    {
        double sum = 0;
        foreach (Voigt direction in basis)
        {
            sum += Math.Pow(direction.Dot(excess), 2);
        }

        return Math.Sqrt(sum);
    }

    /// <summary>The free strain that removes a stress under a stiffness; not finite if that is singular.</summary>
    public Voigt Correction(in Stiffness stiffness, Voigt excess)
    {
        int count = basis.Length;
        Span<double> matrix = stackalloc double[20];
        for (int row = 0; row < count; row++)
        {
            matrix[(5 * row) + 4] = -basis[row].Dot(excess);
            for (int column = 0; column < count; column++)
            {
                matrix[(5 * row) + column] = basis[row].Dot(stiffness * basis[column]);
            }
        }

        // Gauss-Jordan elimination, in which each row takes its largest entry as the pivot.
        Span<int> pivots = stackalloc int[4];
        for (int row = 0; row < count; row++)
        {
            Span<double> entries = matrix.Slice(5 * row, 5);
            for (int column = 1; column < count; column++)
            {
                pivots[row] = Math.Abs(entries[column]) > Math.Abs(entries[pivots[row]]) ? column : pivots[row];
            }

            for (int other = 0; other < count; other++)
            {
                double factor = other == row ? 0 : matrix[(5 * other) + pivots[row]] / entries[pivots[row]];
                for (int column = 0; column < 5; column++)
                {
                    matrix[(5 * other) + column] = other != row && column == pivots[row] ? 0 : matrix[(5 * other) + column] - (factor * entries[column]);
                }
            }
        }

        Voigt strain = default;
        for (int row = 0; row < count; row++)
        {
            strain += matrix[(5 * row) + 4] / matrix[(5 * row) + pivots[row]] * basis[pivots[row]];
        }

        return strain;
    }
}
