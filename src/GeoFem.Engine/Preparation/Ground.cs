using System.Runtime.CompilerServices;
using GeoFem.Meshing;
using static System.FormattableString;

namespace GeoFem.Engine;

/// <summary>An element side with no element of the same region across it.</summary>
/// <param name="Side">The side.</param>
/// <param name="Across">The element across it, or -1.</param>
internal readonly record struct Border(ElementSide Side, int Across);

/// <summary>The mesh of a model, divided among its regions.</summary>
internal sealed class Ground
{
    /// <summary>With a mesh file that has no group of this name, a region so called takes every element.</summary>
    public const string Everything = "all";

    private readonly Lazy<PointLocator> locator;

    public Ground(Model model, Mesh mesh, ProblemList problems)
    {
        (Model, Whole, Mesh, locator) = (model, mesh, mesh, new(() => new PointLocator(mesh)));
        RegionOf = new int[mesh.ElementCount];
        AssignRegions(problems);
        problems.ThrowIfAny();

        (Low, High) = mesh.ElementCount > 0 ? HilbertCurve.Bounds(mesh.Points) : BoundsOfLines(model);
        Tolerance = 1e-7 * Math.Max(High.X - Low.X, High.Y - Low.Y);
        if (model.Analysis == Analysis.Axisymmetric && Low.X < -Tolerance)
        {
            throw new ModelException(["analysis"], Invariant($"The ground reaches x = {Low.X:G6}, across the axis at x = 0."), "Model only the half with x from 0 upward.");
        }

        PieceOf = new int[mesh.ElementCount];
        Borders = FindBordersAndPieces();
    }

    public Model Model { get; }

    /// <summary>The mesh before members split it or add nodes. It tells which elements are neighbours, and where lines run.</summary>
    public Mesh Whole { get; }

    /// <summary>The mesh that is solved. Its elements are those of <see cref="Whole"/>, perhaps with other nodes.</summary>
    public Mesh Mesh { get; set; }

    /// <summary>Where interfaces have split it; null if they have not.</summary>
    public Cuts? Cuts { get; set; }

    /// <summary>The length that turns a rotation into an unknown: a power of two near a fiftieth of the model's size.</summary>
    public double RotationArm => Math.ScaleB(1, Math.ILogB(Math.Max(High.X - Low.X, High.Y - Low.Y) / 50));

    /// <summary>For each element, the position of its region in the model.</summary>
    public int[] RegionOf { get; }

    /// <summary>For each element, the lowest element of the same region that it is joined to through edges.</summary>
    public int[] PieceOf { get; }

    public Border[] Borders { get; }

    public Point Low { get; }

    public Point High { get; }

    /// <summary>Coordinates that differ by less are the same.</summary>
    public double Tolerance { get; }

    /// <summary>The entry of that name, or else the only one that differs from it in letter case alone.</summary>
    public static T? Lookup<T>(IReadOnlyDictionary<string, T> named, string name)
        where T : class =>
        named.GetValueOrDefault(name)
        ?? (named.Keys.Where(key => key.Equals(name, StringComparison.OrdinalIgnoreCase)).ToArray() is [string only] ? named[only] : null);

    public int IndexOf(string region) => Enumerable.Range(0, Model.Regions.Count).First(index => Model.Regions[index].Name == region);

    /// <summary>The elements at a point. Straight-sided elements cut corners off a circle, so a point may lie further outside them.</summary>
    public IReadOnlyList<MeshLocation> Locate(Point point) => Whole.ElementCount == 0 ? [] :
        locator.Value.Locate(point, Mesh.ReferenceOf(0).Order == 1 && Model.Regions.Any(IsCurved) ? 0.07 : PointLocator.DefaultSlack);

    /// <summary>The node of the whole mesh at a point, to within a hundredth of an element; null if there is none.</summary>
    public int? NodeAt(Point point) => (
        from place in Locate(point)
        let nodes = Whole.NodesOf(place.Element).ToArray()
        from node in nodes
        where (Whole.Points[node] - point).Length <= 0.01 * (Whole.Points[nodes[1]] - Whole.Points[nodes[0]]).Length
        select (int?)node).FirstOrDefault();

    /// <summary>The nodes of a side, in order along it.</summary>
    public int[] NodesOf(ElementSide side)
    {
        int[] nodes = [.. Mesh.ReferenceOf(side.Element).Edge(side.Edge)];
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = Mesh.NodesOf(side.Element)[nodes[i]];
        }

        return nodes;
    }

    /// <summary>The nodes that supports and loads on a side act on: its own, or those beyond an interface on it.</summary>
    public int[] OuterNodesOf(ElementSide side) => Cuts?.LayerOn(side) ?? NodesOf(side);

    /// <summary>Whether a node is in active ground, or is joined to it by an interface.</summary>
    public bool NodeStands(int node, bool[] activeRegions) => NodeIsActive(node, activeRegions) || (Cuts?.Carries(node, this, activeRegions) ?? false);

    public (Point From, Point To) EndsOf(ElementSide side)
    {
        (int from, int to) = Whole.Topology.Corners(side);
        return (Whole.Points[from], Whole.Points[to]);
    }

    public bool IsActive(int element, bool[] activeRegions) => element >= 0 && activeRegions[RegionOf[element]];

    public bool NodeIsActive(int node, bool[] activeRegions)
    {
        foreach (int element in Mesh.Topology.ElementsAt(node))
        {
            if (IsActive(element, activeRegions))
            {
                return true;
            }
        }

        return false;
    }

    // A frame with no ground is as large as its members.
    private static (Point Low, Point High) BoundsOfLines(Model model)
    {
        Extent extent = model.Lines.Where(line => model.Members.Any(member => member.Line == line.Name)).SelectMany(FreeSpans.SidesOf).Aggregate(Extent.Empty, (all, side) => all.With(side.Bounds));
        return extent.Size > 0
            ? (extent.Low, extent.High)
            : throw new ModelException(["members", model.Members[0].Name], $"The model has no regions, and no line '{model.Members[0].Line}' of any length.", "Draw the line of each member under 'lines'.");
    }

    private static bool IsCurved(Region region) =>
        region.Holes.Append(region.Outline).Any(shape => shape is Circle || (shape is Polygon polygon && polygon.Vertices.Any(vertex => vertex.Via is not null)));

    private void AssignRegions(ProblemList problems)
    {
        Array.Fill(RegionOf, -1);
        for (int region = 0; region < Model.Regions.Count; region++)
        {
            string name = Model.Regions[region].Name;
            if (Lookup(Mesh.Groups, name) is { } group)
            {
                foreach (int element in group)
                {
                    RegionOf[element] = region;
                }
            }
            else if (name == Everything)
            {
                Array.Fill(RegionOf, region);
            }
            else
            {
                problems.Error(["regions", name], $"The mesh has no group of elements '{name}'.", ProblemList.Suggest(name, Mesh.Groups.Keys.Append(Everything), "groups"));
            }
        }

        problems.ThrowIfAny();
        if (Array.IndexOf(RegionOf, -1) is >= 0 and int orphan)
        {
            string? group = Mesh.Groups.FirstOrDefault(entry => Array.BinarySearch(entry.Value, orphan) >= 0).Key;
            problems.Error(
                ["regions"],
                Invariant($"{RegionOf.AsSpan().Count(-1)} elements of the mesh are in no region, the first at {Mesh.Points[Mesh.NodesOf(orphan)[0]]}."),
                group is null ? $"Start the regions with one named '{Everything}', which takes every element." : $"Add a region '{group}' with a material.");
        }

        foreach (Region region in Model.Regions.Where((_, index) => !RegionOf.AsSpan().Contains(index)))
        {
            problems.Error(["regions", region.Name], $"Later regions take every element of '{region.Name}'.", "Remove it, or list it after them.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Border[] FindBordersAndPieces()
    {
        List<Border> borders = [];
        MeshTopology topology = Mesh.Topology;
        var pieces = new DisjointSets(PieceOf);
        for (int element = 0; element < Mesh.ElementCount; element++)
        {
            ReferenceElement reference = Mesh.ReferenceOf(element);
            for (int edge = 0; edge < reference.CornerCount; edge++)
            {
                // A node inside the edge gives the neighbour without a search.
                var side = new ElementSide(element, edge);
                int across = reference.Order > 1 && topology.ElementsAt(Mesh.NodesOf(element)[reference.Edge(edge)[1]]) is [int a, int b]
                    ? a + b - element
                    : topology.Across(side)?.Element ?? -1;
                if (across < 0 || RegionOf[across] != RegionOf[element])
                {
                    borders.Add(new Border(side, across));
                }
                else if (across < element)
                {
                    pieces.Join(element, across);
                }
            }
        }

        for (int element = 0; element < Mesh.ElementCount; element++)
        {
            PieceOf[element] = pieces.Find(element);
        }

        return [.. borders];
    }
}
