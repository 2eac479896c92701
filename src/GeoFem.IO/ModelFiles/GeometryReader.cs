using GeoFem.Engine;
using GeoFem.Meshing;

namespace GeoFem.IO;

/// <summary>Reads the mesh settings, regions, lines and points of a model file.</summary>
internal static class GeometryReader
{
    private const string APoint = "a point [x, y]";

    private static readonly string[] Shapes = ["polygon", "rectangle", "circle"];

    private static readonly (string, ElementShape)[] Elements =
    [
        ("tri3", ElementShape.Tri3), ("tri6", ElementShape.Tri6), ("tri15", ElementShape.Tri15),
        ("quad4", ElementShape.Quad4), ("quad8", ElementShape.Quad8), ("quad9", ElementShape.Quad9),
    ];

    private static readonly (string, Mesher)[] Meshers = [("automatic", Mesher.Automatic), ("built-in", Mesher.BuiltIn), ("gmsh", Mesher.Gmsh)];

    private static readonly (string, Quad4Formulation)[] Formulations =
        [("b-bar", Quad4Formulation.BBar), ("plain", Quad4Formulation.Plain), ("incompatible", Quad4Formulation.Incompatible)];

    private static readonly (string, Quad8Integration)[] Rules = [("reduced", Quad8Integration.Reduced), ("full", Quad8Integration.Full)];

    public static MeshSettings ReadMesh(Field field)
    {
        Section mesh = field.Section("element", "size", "refine", "file", "mesher", "quad4", "quad8");
        return new MeshSettings
        {
            Element = mesh["element"]?.Keyword("element", Elements),
            Size = mesh["size"]?.Number(),
            Refine = mesh["refine"] is { } refine ? ReadEach(refine, "a list of {at, size}", 0, ReadRefinement) : [],
            Source = mesh["file"] is { } file ? MeshFiles.Read(file) : null,
            Mesher = mesh["mesher"]?.Keyword("mesher", Meshers) ?? default,
            Quad4 = mesh["quad4"]?.Keyword("quad4 formulation", Formulations) ?? default,
            Quad8 = mesh["quad8"]?.Keyword("quad8 integration", Rules) ?? default,
        };
    }

    public static Region ReadRegion(Field field)
    {
        Section region = field.Section([.. Shapes, "material", "holes", "size", "divisions", "grading", "element"]);
        return new Region(field.Key, region.Required("material", "the name of a material").Text(), ReadShape(region, required: false))
        {
            Holes = region["holes"] is { } holes
                ? [.. holes.Items("a list of {polygon}, {rectangle} or {circle}").Select(hole => ReadShape(hole.Section(Shapes), required: true)).OfType<Shape>()]
                : [],
            Size = region["size"]?.Number(),
            Divisions = ReadDivisions(region),
            Element = region["element"]?.Keyword("element", Elements),
        };
    }

    public static Line ReadLine(Field field)
    {
        const string Polyline = "a list of points, [[x, y], [x, y], ...]";
        Section? line = field.Node is YamlMap ? field.Section("points", "size") : null;
        Field points = line?.Required("points", Polyline) ?? field;
        Vertex[] vertices = ReadEach(points, Polyline, 1, ReadVertex);
        if (vertices is [{ Via: not null }, ..])
        {
            points.Report("The line starts with an arc, which has no point to start from.", "Put the point [x, y] where it starts first.");
        }

        return new Line(field.Key, vertices) { Size = line?["size"]?.Number() };
    }

    public static Point ReadPoint(Field field)
    {
        (double x, double y) = field.Pair(APoint);
        return new Point(x, y);
    }

    /// <summary>Reads a list of points or the like. A flat list of numbers is one mistake, not one for each number.</summary>
    public static T[] ReadEach<T>(Field field, string what, int atLeast, Func<Field, T> read)
    {
        if (IsFlat(field))
        {
            field.Report("The list holds plain values, without brackets of their own.", $"Give {what}.");
            return [];
        }

        return [.. field.Items(what, atLeast).Select(read)];
    }

    private static bool IsFlat(Field field) => field.Node is YamlList { Items.Count: > 0 } list && list.Items.All(item => item is YamlScalar);

    private static Refinement ReadRefinement(Field field)
    {
        Section refinement = field.Section("at", "size");
        return new Refinement(ReadPoint(refinement.Required("at", APoint)), refinement.Required("size", "the edge length there").Number());
    }

    private static Shape? ReadShape(Section section, bool required) => section.OneOf(Shapes, required) switch
    {
        null => null,
        { Key: "polygon" } polygon => ReadPolygon(polygon),
        { Key: "rectangle" } rectangle => ReadRectangle(rectangle),
        var circle => ReadCircle(circle),
    };

    private static Polygon ReadPolygon(Field field)
    {
        // Two corners enclose an area if a side is an arc.
        bool hasArc = field.Node is YamlList list && list.Items.Any(item => item is YamlMap);
        return new Polygon(ReadEach(field, "a list of three corners or more, [[x, y], [x, y], [x, y], ...]", hasArc ? 2 : 3, ReadVertex));
    }

    private static Rectangle? ReadRectangle(Field field)
    {
        const string Corners = "two opposite corners, [[x, y], [x, y]]";
        if (field.Node is YamlList { Items.Count: > 2 } && !IsFlat(field))
        {
            field.Expected(Corners);
            return null;
        }

        return ReadEach(field, Corners, 2, ReadPoint) is [var corner, var opposite] ? new Rectangle(corner, opposite) : null;
    }

    private static Circle ReadCircle(Field field)
    {
        Section circle = field.Section("centre", "radius");
        return new Circle(ReadPoint(circle.Required("centre", APoint)), circle.Required("radius", "a length").Number());
    }

    private static Vertex ReadVertex(Field field)
    {
        if (field.Node is not YamlMap)
        {
            return new Vertex(ReadPoint(field));
        }

        Section arc = field.Section("arc_to", "via");
        return new Vertex(ReadPoint(arc.Required("arc_to", "the point [x, y] where the arc ends")), ReadPoint(arc.Required("via", "a point [x, y] on the arc")));
    }

    private static Divisions? ReadDivisions(Section region)
    {
        Field? grading = region["grading"];
        (double first, double second) = grading?.Pair("two ratios [a, b]") ?? (1, 1);
        if (region["divisions"]?.Tuple(2, "two counts of cells [n, m]") is { } counts)
        {
            return new Divisions(counts[0].WholeNumber(), counts[1].WholeNumber(), first, second);
        }

        grading?.Report("'grading' has no effect without 'divisions'.", "Add divisions: [n, m], or remove it.");
        return null;
    }
}
