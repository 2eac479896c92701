using System.Runtime.CompilerServices;
using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Reads values at points from the committed state, during a path that has travelled some way.</summary>
/// <param name="state">The state.</param>
/// <param name="travel">Movement that is committed but not yet part of the state's displacement, as a vector of unknowns.</param>
internal readonly struct StateReader(GroundState state, double[] travel)
{
    private readonly int[] unknownOf = state.System.Numbering.UnknownsOf(NodalField.Displacement);
    private readonly double[] earlier = state.Displacement[NodalField.Displacement];

    /// <summary>The stress of an element, carried from its integration points to one of its nodes.</summary>
    public static Voigt Extrapolate(SolidFormulation formulation, ReadOnlySpan<Voigt> atPoints, int node)
    {
        Voigt sum = default;
        for (int point = 0; point < formulation.PointCount; point++)
        {
            sum += formulation.ToNodes[(node * formulation.PointCount) + point] * atPoints[point];
        }

        return sum;
    }

    public double MaxDisplacement() => Farthest(withDisplacement: true).Distance;

    /// <summary>The active node that has moved most, in all or by the travel alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Node, double Distance) Farthest(bool withDisplacement)
    {
        (int farthest, double most, double kept) = (0, -1, withDisplacement ? 1 : 0);
        for (int node = 0; node < unknownOf.Length; node++)
        {
            if (unknownOf[node] is >= 0 and int unknown)
            {
                double x = (kept * earlier[2 * node]) + travel[unknown], y = (kept * earlier[(2 * node) + 1]) + travel[unknown + 1];
                if ((x * x) + (y * y) > most)
                {
                    (farthest, most) = (node, (x * x) + (y * y));
                }
            }
        }

        return (farthest, Math.Sqrt(most));
    }

    /// <summary>The probes in active ground. One on the border of two regions reads the later region, and one on a member its displacement.</summary>
    public Dictionary<string, ProbeValues> Probes()
    {
        Dictionary<string, ProbeValues> values = [];
        Ground ground = state.Site.Ground;
        foreach ((string name, Point at, IReadOnlyList<MeshLocation> places) in state.Site.Probes)
        {
            MeshLocation? best = null;
            foreach (MeshLocation place in places)
            {
                if (ground.IsActive(place.Element, state.Configuration.Active) && (best is null || ground.RegionOf[place.Element] > ground.RegionOf[best.Value.Element]))
                {
                    best = place;
                }
            }

            if (best is not null)
            {
                values[name] = Read(at, best.Value);
            }

            bool[] members = state.Configuration.ActiveMembers;
            if (Array.Find(state.Site.ProbesOnMembers[name], place => members[place.Member]) is { } onMember)
            {
                Point moved = default;
                foreach ((int node, double share) in onMember.Shares)
                {
                    moved += share * new Point(earlier[2 * node] + travel[unknownOf[node]], earlier[(2 * node) + 1] + travel[unknownOf[node] + 1]);
                }

                values[name] = values.GetValueOrDefault(name, new ProbeValues { Head = at.Y }) with { Ux = moved.X, Uy = moved.Y };
            }
        }

        return values;
    }

    private ProbeValues Read(Point at, MeshLocation place)
    {
        Mesh mesh = state.Site.Mesh;
        Span<double> shape = stackalloc double[ReferenceElement.MostNodes], unused = stackalloc double[ReferenceElement.MostNodes];
        mesh.ReferenceOf(place.Element).Evaluate(place.Local, shape, unused, unused);
        ReadOnlySpan<int> nodes = mesh.NodesOf(place.Element);
        double ux = 0, uy = 0;
        Voigt stress = default;
        for (int a = 0; a < nodes.Length; a++)
        {
            ux += shape[a] * (earlier[2 * nodes[a]] + travel[unknownOf[nodes[a]]]);
            uy += shape[a] * (earlier[(2 * nodes[a]) + 1] + travel[unknownOf[nodes[a]] + 1]);
            stress += shape[a] * StressAt(nodes[a], state.Site.Ground.RegionOf[place.Element]);
        }

        WaterTable water = state.Configuration.Water;
        return new ProbeValues(ux, uy, stress, water.PressureAt(at), at.Y + (water.PressureAt(at) / water.UnitWeight));
    }

    // The mean over the elements of one region that meet at a node: stress may jump between regions.
    private Voigt StressAt(int node, int region)
    {
        Site site = state.Site;
        Span<Voigt> atPoints = stackalloc Voigt[SolidFormulation.MostPoints];
        (Voigt sum, int count) = (default, 0);
        foreach (int element in site.Mesh.Topology.ElementsAt(node))
        {
            if (site.Ground.RegionOf[element] == region)
            {
                (int group, int index) = site.GroupOf(element);
                SolidBlock block = state.Blocks[group]!;
                block.ReadStresses(index, atPoints);
                sum += Extrapolate(block.Elements.Formulation, atPoints, site.Mesh.NodesOf(element).IndexOf(node));
                count++;
            }
        }

        return (1.0 / count) * sum;
    }
}
