using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>An edge of a line, as the element on each side of it has it.</summary>
internal sealed record LineEdge(ElementSide? Left, ElementSide? Right)
{
    public IEnumerable<ElementSide> ActiveSides(Ground ground, bool[] activeRegions)
    {
        if (Left is { } left && ground.IsActive(left.Element, activeRegions))
        {
            yield return left;
        }

        if (Right is { } right && ground.IsActive(right.Element, activeRegions))
        {
            yield return right;
        }
    }
}

/// <summary>A named line as it lies in the mesh.</summary>
internal sealed record MeshLine(string Name, LineEdge[] Edges, int[] LoneNodes)
{
    /// <summary>The nodes of beams and bars that are on it, each with the position of its member.</summary>
    public (int Member, int Node)[] MemberNodes { get; init; } = [];

    /// <summary>The segments of beams and bars that run along it.</summary>
    public MemberSpan[] Spans { get; init; } = [];

    /// <summary>The nodes of the members that are switched on.</summary>
    public IEnumerable<int> NodesOfMembers(bool[] activeMembers) => MemberNodes.Where(entry => activeMembers[entry.Member]).Select(entry => entry.Node);
}

/// <summary>
/// The lines that a model can name. In order of precedence: its own lines and a mesh file's curves; the four sides
/// of the bounding box; the outlines of regions.
/// </summary>
internal sealed class LineCatalog(Ground ground, ProblemList problems)
{
    private static readonly string[] BoxSides = ["left", "right", "bottom", "top"];

    private readonly Dictionary<string, MeshLine?> found = [];

    /// <summary>The members, once they are placed. Lines found from then on include what they have of them.</summary>
    public MemberPlaces? Members
    {
        get;
        set
        {
            field = value;
            found.Clear();
        }
    }

    /// <summary>The boundary edges on one side of the bounding box; perhaps none.</summary>
    public MeshLine BoxSide(string name)
    {
        double Distance(Point point) => name switch
        {
            "left" => point.X - ground.Low.X,
            "right" => ground.High.X - point.X,
            "bottom" => point.Y - ground.Low.Y,
            _ => ground.High.Y - point.Y,
        };

        bool IsOnSide(Border border) => border.Across < 0 && ground.EndsOf(border.Side) is var (from, to) && Math.Max(Distance(from), Distance(to)) <= ground.Tolerance;

        // Members may stand beyond the ground, so the side runs on past its corners, anticlockwise.
        Point along = name switch { "left" => new(0, -1), "right" => new(0, 1), "bottom" => new(1, 0), _ => new(-1, 0) };
        Point corner = name is "left" or "bottom" ? ground.Low : ground.High, reach = 100 * (ground.High - ground.Low).Length * along;
        var side = new MeshLine(name, [.. ground.Borders.Where(IsOnSide).Select(border => new LineEdge(border.Side, null))], []);
        return Members?.Onto(side, [new Segment(corner - reach, corner + reach)]) ?? side;
    }

    /// <summary>The line of a name; null, with an error at the path, if there is none.</summary>
    public MeshLine? Find(string name, string[] path)
    {
        if (!found.TryGetValue(name, out MeshLine? line))
        {
            found[name] = line = Resolve(name, path);
        }

        if (line is null)
        {
            IEnumerable<string> known = BoxSides.Concat(ground.Model.Lines.Select(own => own.Name)).Concat(ground.Whole.Curves.Keys).Concat(ground.Model.Regions.Select(region => region.Name));
            problems.Error(path, $"There is no line '{name}'.", ProblemList.Suggest(name, known.Distinct(), "lines"));
        }
        else if (line is { Edges: [], LoneNodes: [], MemberNodes: [] })
        {
            bool isPoint = ground.Model.Lines.Any(own => own.Name == name && own.Vertices.Count == 1);
            problems.Error(path, $"No {(isPoint ? "node" : "edge")} of the mesh{(ground.Model.Members.Count > 0 ? " or of a member" : "")} lies on '{name}'.", isPoint ? "Move it to a node." : BoxSides.Contains(name)
                ? "That name takes only edges along the bounding box. Draw the line you mean under 'lines'."
                : "Draw the line along edges of the mesh.");
            return null;
        }

        return line;
    }

    /// <summary>The line of a name, or null. What is wrong with the name is left for its user to report.</summary>
    public MeshLine? Peek(string name) => new LineCatalog(ground, new ProblemList()).Resolve(name, []);

    /// <summary>The edges along one of the model's own lines, in its order; perhaps none.</summary>
    public MeshLine Drawn(Line line) => line.Vertices is [{ At: var at }]
        ? new MeshLine(line.Name, [], ground.NodeAt(at) is { } node ? [node] : [])
        : Along(line.Name, (ground.Model.Mesh.Source is null ? ground.Whole.Curves.GetValueOrDefault(line.Name) : CurveTracer.Trace(ground.Whole, line.Vertices)) ?? new MeshCurve([], []));

    private MeshLine? Resolve(string name, string[] path)
    {
        Mesh mesh = ground.Whole;
        bool isReady = ground.Model.Mesh.Source is not null, isRegion = ground.Model.Regions.Any(region => region.Name == name);
        if (ground.Model.Lines.FirstOrDefault(line => line.Name == name) is { } own)
        {
            return Members?.Onto(Drawn(own), own.Vertices is [{ At: var at }] ? [new Segment(at, at)] : FreeSpans.SidesOf(own)) ?? Drawn(own);
        }

        if (isReady && Ground.Lookup(mesh.Curves, name) is { } curve)
        {
            return WithMembers(Along(name, curve));
        }

        if (BoxSides.Contains(name))
        {
            if (isRegion)
            {
                problems.Warn(path, $"'{name}' is taken as the {name} side of the model, not as the outline of the region '{name}'.", "Rename the region if you mean its outline.");
            }

            return BoxSide(name);
        }

        if (!isRegion || !isReady)
        {
            return isRegion ? WithMembers(Along(name, mesh.Curves[name])) : null;
        }

        int index = ground.IndexOf(name);
        IEnumerable<Border> outline = ground.Borders.Where(border => ground.RegionOf[border.Side.Element] == index);
        return WithMembers(new MeshLine(name, [.. outline.Select(border => new LineEdge(border.Side, mesh.Topology.Across(border.Side)))], []));
    }

    private MeshLine WithMembers(MeshLine line) => Members?.Onto(line, []) ?? line;

    private MeshLine Along(string name, MeshCurve curve)
    {
        MeshTopology topology = ground.Whole.Topology;
        return new(name, Array.ConvertAll(curve.Edges, edge => new LineEdge(topology.LeftOf(edge.From, edge.To), topology.LeftOf(edge.To, edge.From))), curve.LoneNodes);
    }
}
