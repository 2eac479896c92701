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
internal sealed record MeshLine(string Name, LineEdge[] Edges, int[] LoneNodes);

/// <summary>
/// The lines that a model can name. In order of precedence: its own lines and a mesh file's curves; the four sides
/// of the bounding box; the outlines of regions.
/// </summary>
internal sealed class LineCatalog(Ground ground, ProblemList problems)
{
    private static readonly string[] BoxSides = ["left", "right", "bottom", "top"];

    private readonly Dictionary<string, MeshLine?> found = [];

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

        return new MeshLine(name, [.. ground.Borders.Where(IsOnSide).Select(border => new LineEdge(border.Side, null))], []);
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
        else if (line is { Edges: [], LoneNodes: [] })
        {
            problems.Error(path, $"No edge of the mesh lies on '{name}'.", BoxSides.Contains(name)
                ? "That name takes only edges along the bounding box. Draw the line you mean under 'lines'."
                : "Draw the line along edges of the mesh.");
            return null;
        }

        return line;
    }

    /// <summary>The line of a name, or null. What is wrong with the name is left for its user to report.</summary>
    public MeshLine? Peek(string name) => new LineCatalog(ground, new ProblemList()).Resolve(name, []);

    /// <summary>The edges along one of the model's own lines, in its order; perhaps none.</summary>
    public MeshLine Drawn(Line line) =>
        Along(line.Name, (ground.Model.Mesh.Source is null ? ground.Whole.Curves.GetValueOrDefault(line.Name) : CurveTracer.Trace(ground.Whole, line.Vertices)) ?? new MeshCurve([], []));

    private MeshLine? Resolve(string name, string[] path)
    {
        Mesh mesh = ground.Whole;
        bool isReady = ground.Model.Mesh.Source is not null, isRegion = ground.Model.Regions.Any(region => region.Name == name);
        if (ground.Model.Lines.FirstOrDefault(line => line.Name == name) is { } own)
        {
            return Drawn(own);
        }

        if (isReady && Ground.Lookup(mesh.Curves, name) is { } curve)
        {
            return Along(name, curve);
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
            return isRegion ? Along(name, mesh.Curves[name]) : null;
        }

        int index = ground.IndexOf(name);
        IEnumerable<Border> outline = ground.Borders.Where(border => ground.RegionOf[border.Side.Element] == index);
        return new MeshLine(name, [.. outline.Select(border => new LineEdge(border.Side, mesh.Topology.Across(border.Side)))], []);
    }

    private MeshLine Along(string name, MeshCurve curve)
    {
        MeshTopology topology = ground.Whole.Topology;
        return new(name, Array.ConvertAll(curve.Edges, edge => new LineEdge(topology.LeftOf(edge.From, edge.To), topology.LeftOf(edge.To, edge.From))), curve.LoneNodes);
    }
}
