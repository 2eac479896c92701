using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A force or moment in a section. The last two exist only in a shell of revolution.</summary>
internal enum Resultant
{
    Axial,
    Moment,
    Shear,
    HoopForce,
    HoopMoment,
}

/// <summary>
/// The geometry of a straight or curved isoparametric beam, or shell of revolution, of two, three or five nodes. Strains are
/// sampled at one Gauss point fewer than it has nodes, which is the mixed method and does not lock (Noor and Peters 1981).
/// </summary>
/// <remarks>
/// Unknowns are x and y of every node, then the rotation of every node. Stresses are [resultant][point]. N is positive in
/// tension; M is positive with tension to the right of the direction of travel; V is dM/ds. Strains are those that do work
/// on them, times the area of their point, so the nodal forces are the transpose of the same matrix times the stresses.
/// </remarks>
internal sealed class BeamElement
{
    // Where there is no shear strain, the shear stiffness is this many times EI over the square of a length.
    private const double PenaltyOnElement = 1e3, PenaltyOnMember = 1e6;

    private readonly double[] gauss, strains;
    private readonly Point[] points;
    private readonly bool isShell;

    /// <param name="points">Its nodes, in order along it.</param>
    /// <param name="isShell">Whether it is a shell of revolution about x = 0.</param>
    public BeamElement(Point[] points, bool isShell = false)
    {
        (this.points, this.isShell, NodeCount) = (points, isShell, points.Length);
        (double At, double Weight)[] rule = IntegrationRule.Line(PointCount);
        (gauss, Areas, strains) = ([.. rule.Select(point => point.At)], new double[PointCount], new double[StressCount * Size]);
        for (int g = 0; g < PointCount; g++)
        {
            (Point at, Point t, double jacobian, double[] shape, double[] slope) = LinePoint.Of(points, gauss[g]);
            double area = Areas[g] = rule[g].Weight * jacobian * Girth(at);
            Length += rule[g].Weight * jacobian;
            for (int a = 0, x = 0, y = 1, turn = 2 * NodeCount; a < NodeCount; a++, x += 2, y += 2, turn++)
            {
                Span<double> axial = StrainRow(IndexOf(Resultant.Axial, g)), shear = StrainRow(IndexOf(Resultant.Shear, g));
                (axial[x], axial[y]) = (area * slope[a] * t.X, area * slope[a] * t.Y);
                (shear[x], shear[y], shear[turn]) = (area * slope[a] * t.Y, -area * slope[a] * t.X, area * shape[a]);
                StrainRow(IndexOf(Resultant.Moment, g))[turn] = area * slope[a];
                if (isShell)
                {
                    StrainRow(IndexOf(Resultant.HoopForce, g))[x] = area * shape[a] / at.X;
                    StrainRow(IndexOf(Resultant.HoopMoment, g))[turn] = area * shape[a] * t.X / at.X;
                }
            }
        }
    }

    public int NodeCount { get; }

    public int PointCount => NodeCount - 1;

    public int Size => 3 * NodeCount;

    public int StressCount => (isShell ? 5 : 3) * PointCount;

    public double Length { get; }

    /// <summary>The length that each point stands for, round the ring in a shell.</summary>
    public double[] Areas { get; }

    /// <summary>The slots of an element of so many nodes.</summary>
    public static NodalField[] SlotsOf(int nodes) => [.. Enumerable.Repeat(NodalField.Displacement, nodes), .. Enumerable.Repeat(NodalField.Rotation, nodes)];

    public int IndexOf(Resultant resultant, int point) => ((int)resultant * PointCount) + point;

    public double Girth(Point at) => isShell ? 2 * Math.PI * at.X : 1;

    /// <summary>The matrix from strains to stresses.</summary>
    /// <param name="section">The section.</param>
    /// <param name="memberLength">The length of the whole member, against which shear strain is made negligible if the section has none.</param>
    public double[] Rigidity(BeamSection section, double memberLength)
    {
        int m = StressCount;
        double[] rigidity = new double[m * m], highest = new double[m];
        double shear = double.IsFinite(section.Shear) ? section.Shear : section.Bending * Math.Max(PenaltyOnElement / (Length * Length), PenaltyOnMember / (memberLength * memberLength));
        for (int g = 0; g < PointCount; g++)
        {
            Set(Resultant.Axial, Resultant.HoopForce, section.Axial);
            Set(Resultant.Moment, Resultant.HoopMoment, section.Bending);
            rigidity[IndexOf(Resultant.Shear, g) * (m + 1)] = shear / Areas[g];
            highest[IndexOf(Resultant.Shear, g)] = 1 / gauss.Where((_, other) => other != g).Aggregate(1.0, (product, other) => product * (gauss[g] - other));

            void Set(Resultant along, Resultant round, double stiffness)
            {
                (int i, int j) = (IndexOf(along, g), IndexOf(round, g));
                rigidity[i * (m + 1)] = stiffness / Areas[g];
                if (isShell)
                {
                    rigidity[j * (m + 1)] = stiffness / Areas[g];
                    rigidity[(i * m) + j] = rigidity[(j * m) + i] = section.Poisson * stiffness / Areas[g];
                }
            }
        }

        // The highest term of V bends the beam in a way that the points cannot see. Its flexibility is added (MacNeal 1978),
        // which makes two nodes exact. The factor is the mean square of the monic Legendre polynomial that M then has.
        double meanSquare = Enumerable.Range(1, PointCount).Aggregate(1.0, (product, k) => product * k * k / ((4.0 * k * k) - 1));
        Soften(rigidity, highest, section.Bending / (Areas.Sum() * meanSquare * Math.Pow(Length / (2 * PointCount), 2)));
        return rigidity;
    }

    /// <summary>Puts a spring in series with the combination of stresses that a row gives.</summary>
    public static void Soften(double[] rigidity, double[] row, double stiffness)
    {
        int m = row.Length;
        double[] response = [.. row.Select((_, i) => Vectors.Dot(row, rigidity.AsSpan(i * m, m)))];
        double total = Vectors.Dot(row, response) + stiffness;
        for (int i = 0; i < m * m; i++)
        {
            rigidity[i] -= response[i / m] * response[i % m] / total;
        }
    }

    /// <summary>The strains of a movement of the nodes.</summary>
    public void Strain(ReadOnlySpan<double> movement, Span<double> strain)
    {
        for (int i = 0; i < StressCount; i++)
        {
            strain[i] = Vectors.Dot(movement[..Size], StrainRow(i));
        }
    }

    /// <summary>Sets the nodal forces that balance the stresses.</summary>
    public void Force(ReadOnlySpan<double> stress, Span<double> force)
    {
        force[..Size].Clear();
        for (int i = 0; i < StressCount; i++)
        {
            Vectors.AddScaled(force[..Size], stress[i], StrainRow(i));
        }
    }

    /// <summary>Sets the row-major stiffness matrix that goes with a rigidity.</summary>
    public void Stiffness(ReadOnlySpan<double> rigidity, Span<double> matrix)
    {
        Span<double> column = stackalloc double[Size];
        matrix[..(Size * Size)].Clear();
        for (int i = 0; i < StressCount; i++)
        {
            Force(rigidity.Slice(i * StressCount, StressCount), column);
            for (int row = 0; row < Size; row++)
            {
                Vectors.AddScaled(matrix.Slice(row * Size, Size), strains[(i * Size) + row], column);
            }
        }
    }

    /// <summary>
    /// The row that gives a resultant at a node from the stresses. The moment at an end is the one that holds the node in
    /// equilibrium, so it is exact under any load; the rest is the polynomial through the points.
    /// </summary>
    public double[] RowAt(Resultant resultant, int node)
    {
        double[] row = new double[StressCount];
        double at = LinePoint.ParameterOf(node, NodeCount);
        bool isInner = node > 0 && node < PointCount;
        if (resultant == Resultant.Moment && isInner)
        {
            double[] weights = LinePoint.Lagrange([.. gauss, -1, 1], at).Values;
            weights.AsSpan(0, PointCount).CopyTo(row.AsSpan(IndexOf(resultant, 0)));
            Vectors.AddScaled(row, weights[^2], RowAt(resultant, 0));
            Vectors.AddScaled(row, weights[^1], RowAt(resultant, PointCount));
        }
        else if (resultant == Resultant.Moment && !(isShell && points[node].X < Length / 100))
        {
            row = [.. row.Select((_, i) => at * strains[(i * Size) + (2 * NodeCount) + node] / Girth(points[node]))];
        }
        else
        {
            LinePoint.Lagrange(gauss, at).Values.CopyTo(row, IndexOf(resultant, 0));
        }

        return row;
    }

    private Span<double> StrainRow(int stress) => strains.AsSpan(stress * Size, Size);
}
