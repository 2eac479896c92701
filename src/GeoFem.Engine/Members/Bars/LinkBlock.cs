using System.Runtime.InteropServices;
using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The links of one member in one stage. Each gauge adds its force times its row of strain factors, so the tangent is symmetric.</summary>
internal sealed class LinkBlock : PartBlock
{
    private readonly Link[] links;
    private readonly Action<LinkBlock, MemberReport> describe;

    // [element][gauge][unknown] and [element][row, column]
    private readonly double[][][] rows;
    private readonly double[][] matrices;

    private LinkBlock(Ground ground, NodalField[] slots, int[] nodes, Link[] links, Action<LinkBlock, MemberReport> describe)
        : base(ground, slots, nodes, AxialState.Size * links.Max(link => link.Gauges.Length))
    {
        (this.links, this.describe) = (links, describe);
        IsBrittle = links.Any(link => link.Gauges.Any(gauge => gauge is { Law.CanBreak: true }));
        rows = [.. links.Select((link, element) => Array.ConvertAll(link.Gauges, gauge => Row(element, gauge?.Terms ?? [])))];
        matrices = Array.ConvertAll(links, _ => new double[Size * Size]);
        for (int element = 0; element < Count; element++)
        {
            for (int g = 0; g < links[element].Gauges.Length; g++)
            {
                if (links[element].Gauges[g] is { Jack: null } gauge)
                {
                    AddSquare(matrices[element], gauge.Length * gauge.Law.Stiffest, rows[element][g]);
                }
            }
        }
    }

    public override bool HasSymmetricTangent => true;

    public override bool IsBrittle { get; }

    /// <summary>The block of some links, with the state that their gauges had before. It is that same block if nothing has changed.</summary>
    public static LinkBlock Of(Ground ground, Link[] links, LinkBlock? before, Action<LinkBlock, MemberReport> describe)
    {
        if (before is not null && links.Zip(before.links).All(pair => pair.First.Gauges.Zip(pair.Second.Gauges).All(gauges => AreSame(gauges.First, gauges.Second))))
        {
            return before;
        }

        int[][] moved = Places(links, rotations: false), turned = Places(links, rotations: true);
        NodalField[] slots = [.. moved[0].Select(_ => NodalField.Displacement), .. turned[0].Select(_ => NodalField.Rotation)];
        var block = new LinkBlock(ground, slots, [.. moved.Zip(turned).SelectMany(pair => pair.First.Concat(pair.Second))], links, describe);
        for (int element = 0; element < block.Count; element++)
        {
            block.Inherit(element, before);
        }

        return block;

        static bool AreSame(Gauge? a, Gauge? b) => a is null || b is null ? a == b : a with { Terms = b.Terms } == b && a.Terms.SequenceEqual(b.Terms);
    }

    public Link LinkAt(int element) => links[element];

    public Gauge? GaugeAt(int element, int gauge) => links[element].Gauges[gauge];

    /// <summary>The committed state of a gauge; zeros if it is absent.</summary>
    public ref AxialState StateAt(int element, int gauge) => ref MemoryMarshal.Cast<double, AxialState>(StateOf(element))[gauge];

    public override void ElasticStiffness(int element, Span<double> matrix) => matrices[element].CopyTo(matrix);

    public override void Report(MemberReport report) => describe(this, report);

    protected override StressStatus Update(int element, ReadOnlySpan<double> increment, Span<double> force, Span<double> state, Span<double> tangent)
    {
        Span<AxialState> states = MemoryMarshal.Cast<double, AxialState>(state);
        Gauge?[] gauges = links[element].Gauges;
        StressStatus status = StressStatus.Elastic;
        force.Clear();
        for (int g = 0; g < gauges.Length; g++)
        {
            if (gauges[g] is not { } gauge)
            {
                continue;
            }

            double[] row = rows[element][g];
            double loss = gauge.Jack is not null ? 0
                : gauge.Law.Stiffest - gauge.Law.Advance(ref states[g], Vectors.Dot(row, increment), gauge.IsReducible ? StrengthFactor : 1, MayBreak);
            Vectors.AddScaled(force, gauge.Length * states[g].Force, row);
            if (loss != 0)
            {
                status = StressStatus.Yielded;
                AddSquare(tangent, -gauge.Length * loss, row);
            }
        }

        return status;
    }

    protected override void Weigh(int element, Acceleration gravity, Span<double> force)
    {
        foreach ((Tie at, double weight) in links[element].Weights)
        {
            Vectors.AddScaled(force, weight, Row(element, at.Along(new Point(gravity.X, gravity.Y))));
        }
    }

    protected override double Area(int element) => links[element].Area;

    protected override double SquaredMovement(int element)
    {
        double sum = 0;
        for (int g = 0; g < links[element].Gauges.Length; g++)
        {
            double movement = links[element].Gauges[g] is { } gauge ? gauge.Reach * StateAt(element, g).Force / gauge.Law.Stiffness : 0;
            sum += movement * movement;
        }

        return sum / Count;
    }

    private static void AddSquare(Span<double> matrix, double factor, double[] row)
    {
        for (int i = 0; i < row.Length && !matrix.IsEmpty; i++)
        {
            Vectors.AddScaled(matrix.Slice(i * row.Length, row.Length), factor * row[i], row);
        }
    }

    // Elements of a block have the same slots, so one with fewer nodes borrows some from its neighbours, and puts nothing on them.
    private static int[][] Places(Link[] links, bool rotations)
    {
        int[][] own = Array.ConvertAll(links, link => link.Gauges.SelectMany(gauge => gauge?.Terms ?? []).Where(term => term.Component == StrainTerm.Rotation == rotations).Select(term => term.Node).Distinct().ToArray());
        int most = own.Max(nodes => nodes.Length);
        return [.. own.Select((_, element) => Enumerable.Range(0, own.Length).SelectMany(away => Of(element - away).Concat(Of(element + away))).Distinct().Take(most).ToArray())];

        int[] Of(int element) => element >= 0 && element < own.Length ? own[element] : [];
    }

    private double[] Row(int element, IEnumerable<StrainTerm> terms)
    {
        double[] row = new double[Size];
        int moved = Size - Slots.Length;
        foreach (StrainTerm term in terms)
        {
            row[term.Component == StrainTerm.Rotation ? (2 * moved) + NodesOf(element)[moved..].IndexOf(term.Node) : (2 * NodesOf(element).IndexOf(term.Node)) + term.Component] += term.Factor;
        }

        return row;
    }

    private void Inherit(int element, LinkBlock? before)
    {
        for (int g = 0; g < links[element].Gauges.Length; g++)
        {
            if (links[element].Gauges[g] is not { } gauge)
            {
                continue;
            }

            ref AxialState state = ref StateAt(element, g);
            double? kept = gauge.Jack;
            if (before?.GaugeAt(element, g) is { } old)
            {
                state = before.StateAt(element, g);
                kept ??= gauge.Law.Stiffness > old.Law.Stiffness && state.Force != 0 ? state.Force : null;
                if (gauge.Law.Stiffness < old.Law.Stiffness)
                {
                    _ = gauge.Law.Advance(ref state, 0, 1, mayBreak: false);
                }
            }

            if (kept is { } force && state.Broken == 0)
            {
                double strain = gauge.Law.StrainAt(force);
                (state.Force, state.ElasticStrain, state.Strain) = (force, strain, state.Strain + strain - state.ElasticStrain);
            }

            Vectors.AddScaled(ForceOf(element), gauge.Length * state.Force, rows[element][g]);
        }
    }
}
