namespace GeoFem.Meshing;

/// <summary>The checks of a request that need no geometry, and the keys that errors point to.</summary>
internal static class RequestValidator
{
    public const double MostElements = 2e8;

    private const double LargestCoordinate = 1e12;

    public static void Check(MeshRequest request)
    {
        if (request.Regions.Count == 0)
        {
            throw Error("There is no region to mesh.", "Add a region with a polygon, a rectangle or a circle.", "regions");
        }

        CheckSize(request.Size, "mesh", "size");
        for (int k = 0; k < request.Refinements.Count; k++)
        {
            CheckPoint(request.Refinements[k].At, RefinementPath(k));
            CheckSize(request.Refinements[k].Size, RefinementPath(k));
        }

        HashSet<string> names = [];
        double cells = 0;
        foreach (RegionRequest region in request.Regions)
        {
            CheckName(names, region.Name, "regions");
            CheckRegion(region, request.Element);
            cells += region.Divisions is { } divisions
                ? (double)divisions.First * divisions.Second * (ReferenceElement.Of(region.Element ?? request.Element).IsTriangle ? 2 : 1)
                : 0;
            CheckCount(cells, "regions", region.Name, "divisions");
        }

        foreach (LineRequest line in request.Lines)
        {
            CheckName(names, line.Name, "lines");
            CheckSize(line.Size, "lines", line.Name);
            CheckVertices(line.Vertices, "lines", line.Name);
            if (line.Vertices.Count > 0 && line.Vertices[0].Via is not null)
            {
                throw Error($"Line '{line.Name}' starts with an arc that comes from nowhere.", "Give the arc at the point where it ends.", "lines", line.Name);
            }
        }
    }

    public static MeshException Error(string cause, string remedy, params string[] path) => new(cause, remedy) { Path = path };

    public static string[] ShapePath(RegionRequest region) =>
        ["regions", region.Name, region.Outline switch { Circle => "circle", Rectangle => "rectangle", _ => "polygon" }];

    public static string[] RefinementPath(int index) => ["mesh", "refine", $"{index}"];

    public static bool IsUsable(Point point) => Math.Abs(point.X) <= LargestCoordinate && Math.Abs(point.Y) <= LargestCoordinate;

    public static void CheckCount(double elements, params string[] path)
    {
        if (elements > MostElements)
        {
            throw Error(
                FormattableString.Invariant($"The mesh would have about {elements:0.#e0} elements, and the limit is 200 million."),
                "Ask for larger elements, and check the units.",
                path);
        }
    }

    private static void CheckRegion(RegionRequest region, ElementShape element)
    {
        CheckShape(region.Outline, ShapePath(region));
        foreach (Shape hole in region.Holes)
        {
            CheckShape(hole, "regions", region.Name, "holes");
        }

        CheckSize(region.Size, "regions", region.Name, "size");
        ReferenceElement own = ReferenceElement.Of(region.Element ?? element), common = ReferenceElement.Of(element);
        if (own.Order != common.Order)
        {
            throw Error(
                $"The {own.Name} elements of region '{region.Name}' cannot share edges with the {common.Name} elements of the mesh.",
                "Mix tri3 with quad4, or tri6 with quad8 and quad9.",
                "regions", region.Name, "element");
        }

        if (region.Divisions is not { } divisions)
        {
            return;
        }

        if (region.Size is not null)
        {
            throw Error($"Region '{region.Name}' has both a size and divisions.", "Keep one of them.", "regions", region.Name, "size");
        }

        if (divisions.First < 1 || divisions.Second < 1)
        {
            throw Error($"Region '{region.Name}' has fewer than one division along a side.", "Give two whole numbers of 1 or more.", "regions", region.Name, "divisions");
        }

        if (divisions is not { FirstGrading: >= 1e-6 and <= 1e6, SecondGrading: >= 1e-6 and <= 1e6 })
        {
            throw Error(
                $"The grading of region '{region.Name}' is not between 1e-6 and 1e6.",
                "Give the length of the last cell over that of the first.",
                "regions", region.Name, "grading");
        }
    }

    private static void CheckName(HashSet<string> names, string name, string section)
    {
        if (!names.Add(name))
        {
            throw Error($"The name '{name}' is used twice among the regions and lines.", "Rename one: a region's name also names its outline.", section, name);
        }
    }

    private static void CheckShape(Shape shape, params string[] path)
    {
        switch (shape)
        {
            case Polygon polygon when polygon.Vertices.Count < 2:
                throw Error("The polygon has too few corners to enclose an area.", "Give at least three.", path);
            case Polygon polygon:
                CheckVertices(polygon.Vertices, path);
                break;
            case Rectangle rectangle:
                CheckPoint(rectangle.Corner, path);
                CheckPoint(rectangle.Opposite, path);
                break;
            case Circle { Radius: > 0 and <= LargestCoordinate } circle:
                CheckPoint(circle.Centre, path);
                break;
            default:
                throw Error("The radius of the circle is not a positive, finite number.", "Give a radius above zero.", path);
        }
    }

    private static void CheckVertices(IReadOnlyList<Vertex> vertices, params string[] path)
    {
        foreach (Vertex vertex in vertices)
        {
            CheckPoint(vertex.At, path);
            CheckPoint(vertex.Via ?? default, path);
        }
    }

    private static void CheckPoint(Point point, params string[] path)
    {
        if (!IsUsable(point))
        {
            throw Error($"The point {point} has a coordinate that is not finite or is beyond 1e12.", "Correct the number.", path);
        }
    }

    private static void CheckSize(double? size, params string[] path)
    {
        if (size is { } value && !(value > 0 && double.IsFinite(value)))
        {
            throw Error(FormattableString.Invariant($"The element size {value} is not a positive, finite number."), "Give an edge length above zero.", path);
        }
    }
}
