using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Gets the mesh of a model: generates it, or takes the one that is ready.</summary>
internal static class ModelMesher
{
    /// <exception cref="ModelException">The geometry cannot be meshed.</exception>
    public static Mesh MeshOf(Model model, PartList parts, CancellationToken cancel)
    {
        try
        {
            return model.Regions.Count == 0 ? new Mesh([], [], [0], [], new Dictionary<string, int[]>(), new Dictionary<string, MeshCurve>())
                : model.Mesh.Source is { } source ? Raised(source, model.Mesh.Element) : MeshGenerator.Generate(RequestOf(model, parts), cancel);
        }
        catch (MeshException fault)
        {
            throw new ModelException([new ModelProblem(fault.Path.Count > 0 ? fault.Path : ["mesh"], fault.Cause, fault.Remedy)]);
        }
    }

    private static MeshRequest RequestOf(Model model, PartList parts)
    {
        RegionRequest[] regions =
        [
            .. model.Regions.Select(region => new RegionRequest(region.Name, region.Outline!)
            {
                Holes = region.Holes,
                Size = region.Size,
                Divisions = region.Divisions,
                Element = region.Element,
            }),
        ];
        return new MeshRequest(model.Mesh.Element ?? ElementShape.Tri6, regions)
        {
            Size = model.Mesh.Size,
            Refinements = model.Mesh.Refine,
            Mesher = model.Mesh.Mesher,
            Lines = [.. model.Lines.Where(line => IsFollowed(line, parts)).Select(line => new LineRequest(line.Name, line.Vertices) { Size = line.Size, MayLieOutside = parts.All.Length > 0 }), .. Pins(model, parts)],
            Guides = WaterLevels(model),
        };
    }

    // A line that only embedded members lie on is kept from the mesher, unless it asks for a size.
    private static bool IsFollowed(Line line, PartList parts) =>
        line.Size is not null || Array.FindAll(parts.All, part => part.Settings.Member.Line == line.Name) is var users && (users.Length == 0 || Array.Exists(users, part => part.NeedsEdges));

    // A force on a wall puts a kink in its moment, which needs a node. A mapped mesh has no nodes to spare.
    private static IEnumerable<LineRequest> Pins(Model model, PartList parts) =>
        from part in parts.All
        from pin in part.Pins.Index()
        where model.Regions.All(region => region.Divisions is null) && model.Lines.Any(line => parts.All.Any(other => other.NeedsEdges && other.Settings.Member.Line == line.Name)
            && FreeSpans.SidesOf(line).Exists(side => side.DistanceTo(pin.Item) <= 1e-7 * side.Length))
        select new LineRequest($"end {pin.Index + 1} of {part.Name}", [new Vertex(pin.Item)]);

    // Weight jumps at the water level, so a mesh that follows it integrates the weight exactly.
    private static IReadOnlyList<Point>[] WaterLevels(Model model)
    {
        Water[] levels = [.. model.Stages.Select(stage => stage.Water).Prepend(model.Water).OfType<Water>().Where(water => water.Level.Count > 0)];
        if (levels.Length == 0)
        {
            return [];
        }

        double[] xs =
        [
            .. model.Regions.SelectMany(region => region.Outline switch
            {
                Polygon polygon => polygon.Vertices.SelectMany(vertex => (double[])[vertex.At.X, vertex.Via?.X ?? vertex.At.X]),
                Rectangle rectangle => [rectangle.Corner.X, rectangle.Opposite.X],
                Circle circle => [circle.Centre.X - circle.Radius, circle.Centre.X + circle.Radius],
                _ => [],
            }).DefaultIfEmpty(),
        ];
        double margin = xs.Max() - xs.Min();
        return [.. levels.Select(water => new WaterTable(water.Level, 1).Between(xs.Min() - margin, xs.Max() + margin))];
    }

    private static Mesh Raised(Mesh mesh, ElementShape? element)
    {
        if (element is not { } wanted || mesh.Shapes.AsSpan().Contains(wanted))
        {
            return mesh;
        }

        ReferenceElement has = mesh.ReferenceOf(0), asked = ReferenceElement.Of(wanted);
        return has.Order == 1 && asked.Order > 1 && mesh.Shapes.Any(shape => ReferenceElement.Of(shape).IsTriangle == asked.IsTriangle)
            ? MeshOrder.Raise(mesh, wanted)
            : throw new ModelException(["mesh", "element"], $"The {has.Name} elements of the mesh file cannot become {asked.Name}.", "Remove 'element'; it can only raise the order of a linear mesh.");
    }
}
