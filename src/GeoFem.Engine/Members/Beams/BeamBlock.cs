using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The elements of a beam. The state of one is its stresses, the shortening that it has had, and the history of its section.</summary>
internal sealed class BeamBlock : PartBlock
{
    private readonly Beam beam;
    private readonly BeamSection[] sections;
    private readonly SectionLaw[] laws;
    private readonly double[][] matrices, shares;
    private readonly int stressCount;
    private (double Start, double End) shortening;

    /// <summary>Starts free of force, or with the forces of an earlier block of the same beam.</summary>
    public BeamBlock(Ground ground, Beam beam, int[] nodes, BeamSection[] sections, SectionLaw[] laws, BeamBlock? before)
        : base(ground, BeamElement.SlotsOf(beam.Elements[0].NodeCount), nodes, beam.Elements[0].StressCount + 1 + laws[0].HistorySize)
    {
        (this.beam, this.sections, this.laws, stressCount) = (beam, sections, laws, beam.Elements[0].StressCount);
        (matrices, shares) = (new double[Count][], new double[Count][]);
        for (int element = 0; element < Count; element++)
        {
            beam.Elements[element].Stiffness(laws[element].Rigidity, matrices[element] = new double[Size * Size]);
            shares[element] = new double[beam.Elements[element].NodeCount];
            foreach ((LinePoint point, double area) in beam.Chain.Segments[element].Quadrature(shares[element].Length, ground.Model.Analysis))
            {
                Vectors.AddScaled(shares[element], area, point.Shape);
            }

            before?.ForceOf(element).CopyTo(ForceOf(element));
            before?.StateOf(element).CopyTo(StateOf(element));
        }
    }

    /// <summary>The actions so far that have changed its stiffness.</summary>
    public MemberSettings[] Changes { get; init; } = [];

    // Layers soften, so their tangent must not be taken as definite.
    public override bool HasSymmetricTangent => laws[0] is not LayeredSection;

    public override bool IsRamped => shortening.End != shortening.Start;

    /// <summary>Sets the free strain by which it shortens during the stage that begins; round the hoop, in a shell.</summary>
    public void Shorten(double strain) => (shortening, StageFraction) = ((StateOf(0)[stressCount], StateOf(0)[stressCount] + strain), 1);

    public override void ElasticStiffness(int element, Span<double> matrix) => matrices[element].CopyTo(matrix);

    public override void Report(MemberReport report) => BeamDiagram.Write(report, beam, this, laws);

    protected override StressStatus Update(int element, ReadOnlySpan<double> increment, Span<double> force, Span<double> state, Span<double> tangent)
    {
        BeamElement shape = beam.Elements[element];
        Span<double> strain = stackalloc double[stressCount], slopes = stackalloc double[tangent.IsEmpty ? 0 : stressCount * stressCount];
        shape.Strain(increment, strain);
        double shortened = shortening.Start + (StageFraction * (shortening.End - shortening.Start));
        Vectors.AddScaled(strain.Slice(shape.IndexOf(beam.IsShell ? Resultant.HoopForce : Resultant.Axial, 0), shape.PointCount), shortened - state[stressCount], shape.Areas);
        state[stressCount] = shortened;

        laws[element].Rigidity.AsSpan(0, slopes.Length).CopyTo(slopes);
        StressStatus status = laws[element].Update(strain, state[..stressCount], state[(stressCount + 1)..], slopes);
        shape.Force(state, force);
        if (status == StressStatus.Yielded && !tangent.IsEmpty)
        {
            shape.Stiffness(slopes, tangent);
        }

        return status;
    }

    protected override void Weigh(int element, Acceleration gravity, Span<double> force)
    {
        for (int node = 0; node < shares[element].Length; node++)
        {
            force[2 * node] += gravity.X * beam.Weights[element] * shares[element][node];
            force[(2 * node) + 1] += gravity.Y * beam.Weights[element] * shares[element][node];
        }
    }

    protected override double Area(int element) => beam.Elements[element].Areas.Sum();

    protected override double SquaredMovement(int element)
    {
        (BeamElement shape, BeamSection section, double span) = (beam.Elements[element], sections[element], beam.Span);
        ReadOnlySpan<double> stress = StateOf(element);
        double sum = 0;
        for (int point = 0; point < shape.PointCount; point++)
        {
            var along = new Point(stress[shape.IndexOf(Resultant.Axial, point)] / section.Axial, stress[shape.IndexOf(Resultant.Shear, point)] / section.Shear);
            double hoop = beam.IsShell ? stress[shape.IndexOf(Resultant.HoopForce, point)] / section.Axial * beam.Chain.Segments[element].Points[point].X : 0;
            sum += (span * along).Square + new Point(stress[shape.IndexOf(Resultant.Moment, point)] / section.Bending * span * span / 4, hoop).Square;
        }

        return sum / (shape.PointCount * Count);
    }
}
