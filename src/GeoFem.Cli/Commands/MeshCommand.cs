using System.CommandLine;
using System.Text.Json;
using GeoFem.Engine;
using GeoFem.IO;
using GeoFem.Meshing;

namespace GeoFem.Cli;

/// <summary><c>geofem mesh</c>.</summary>
internal static class MeshCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancel)
    {
        Argument<string> input = Arguments.File("FILE", "A Gmsh or Abaqus mesh, or a model file (.yaml, .yml or .json).");
        Option<bool> json = Arguments.Json();
        Option<string> output = Arguments.Value("--out", "FILE.vtu", "Also write the mesh for ParaView.");
        var command = new Command("mesh", "Print the counts, area and quality of a mesh.") { input, json, output, UserLaws.Option() };
        command.SetAction(parsed =>
        {
            string path = Arguments.PathOf("FILE", parsed.GetValue(input))!;
            string? target = Arguments.OutputFile(output, parsed, path);
            if (target?.EndsWith(".vtu", StringComparison.OrdinalIgnoreCase) == false)
            {
                throw new UsageException($"--out cannot be '{target}': a mesh is written only as VTU. Give a name that ends in .vtu.");
            }

            MeshFileContents? file = ModelInput.IsModel(path) ? null : MeshFile.Read(path);
            Mesh mesh = file?.Mesh ?? MeshOfModel(ModelInput.Read(path, parsed, terminal), cancel);
            foreach (string warning in file?.Warnings ?? [])
            {
                terminal.Complain($"{path}: warning: {warning}");
            }

            if (target is not null)
            {
                AtomicFile.Write(target, stream => VtuFile.Write(stream, mesh, Environment.ProcessorCount));
            }

            var statistics = MeshStatistics.Of(mesh);
            if (parsed.GetValue(json))
            {
                terminal.ShowJson(writer => WriteJson(writer, statistics, file));
            }
            else
            {
                ShowText(terminal, statistics, file);
            }
        });
        return command;
    }

    private static Mesh MeshOfModel(ModelFile file, CancellationToken cancel) => file.Locating(() => Simulation.MeshOf(file.Model, cancel));

    private static IEnumerable<(string Type, int Count)> TypesOf(MeshStatistics mesh) =>
        mesh.Elements.Select(entry => (ReferenceElement.Of(entry.Shape).Name, entry.Count));

    private static void ShowText(Terminal terminal, MeshStatistics mesh, MeshFileContents? file)
    {
        static string List(IEnumerable<(string Type, int Count)> counts) => string.Join(", ", counts.Select(entry => $"{entry.Count} {entry.Type}"));
        static string Short(double value) => Figures.Significant(value, 4);
        void Line(string label, string value, bool applies = true)
        {
            if (applies)
            {
                terminal.Say($"{label,-16}{value}");
            }
        }

        int nodes = file?.FileNodeCount ?? mesh.NodeCount;
        Line("format", $"{file?.Format}", file is not null);
        Line("nodes", nodes == mesh.NodeCount ? $"{nodes}" : $"{nodes} ({mesh.NodeCount} in area elements)");
        Line("elements", $"{mesh.ElementCount} ({List(TypesOf(mesh))})");
        Line("other elements", List(file?.OtherElements ?? []), file?.OtherElements.Count > 0);
        Line("turned", $"{file?.Turned} were clockwise", file?.Turned > 0);
        Line("merged", $"{file?.Merged} repeated an element", file?.Merged > 0);
        Line("corner area", Figures.Significant(mesh.CornerArea, 10));
        Line("curved area", Figures.Significant(mesh.Area, 10), Math.Abs(mesh.Area - mesh.CornerArea) > 1e-10 * mesh.Area);
        Line("bounds", $"{mesh.Low} to {mesh.High}");
        Line("edge length", $"{Short(mesh.ShortestEdge)} to {Short(mesh.LongestEdge)}");
        Line("angles", $"{mesh.SmallestAngle:0.0} to {mesh.LargestAngle:0.0} degrees");
        Line("quality", $"worst {mesh.WorstQuality:0.000}{(file is null ? "" : $" (element {file.ElementTags[mesh.WorstElement]})")}, mean {mesh.MeanQuality:0.000}");
        Line("aspect ratio", $"up to {Short(mesh.LargestAspectRatio)}");
        Line("Jacobian ratio", $"down to {mesh.SmallestJacobianRatio:0.000}");

        var sets = new TextTable("name", "kind", ">elements", ">edges", ">lone nodes");
        foreach (var (name, elements) in mesh.Groups)
        {
            sets.Add(name, "group", $"{elements}", "", "");
        }

        foreach (var (name, edges, lone) in mesh.Curves)
        {
            sets.Add(name, "curve", "", $"{edges}", lone > 0 ? $"{lone}" : "");
        }

        if (sets.Rows.Count > 0)
        {
            terminal.Say();
            terminal.Show(sets);
        }
    }

    private static void WriteJson(Utf8JsonWriter json, MeshStatistics mesh, MeshFileContents? file)
    {
        void Counts(string name, IEnumerable<(string Name, int Count)> counts)
        {
            json.WriteStartObject(name);
            foreach (var (key, count) in counts)
            {
                json.WriteNumber(key, count);
            }

            json.WriteEndObject();
        }

        json.WriteStartObject();
        json.WriteString("format", file?.Format);
        json.WriteNumber("nodes", file?.FileNodeCount ?? mesh.NodeCount);
        json.WriteNumber("used_nodes", mesh.NodeCount);
        json.WriteNumber("elements", mesh.ElementCount);
        Counts("element_types", TypesOf(mesh));
        Counts("other_elements", file?.OtherElements ?? []);
        json.WriteNumber("turned", file?.Turned ?? 0);
        json.WriteNumber("merged", file?.Merged ?? 0);
        json.WriteFinite("corner_area", mesh.CornerArea);
        json.WriteFinite("area", mesh.Area);
        json.WriteFinites("bounds", ["x_min", "y_min", "x_max", "y_max"], [mesh.Low.X, mesh.Low.Y, mesh.High.X, mesh.High.Y]);
        json.WriteFinites(
            "quality",
            ["worst", "mean", "smallest_angle", "largest_angle", "largest_aspect_ratio", "smallest_jacobian_ratio", "shortest_edge", "longest_edge"],
            [mesh.WorstQuality, mesh.MeanQuality, mesh.SmallestAngle, mesh.LargestAngle, mesh.LargestAspectRatio, mesh.SmallestJacobianRatio, mesh.ShortestEdge, mesh.LongestEdge]);
        Counts("groups", mesh.Groups);
        json.WriteStartObject("curves");
        foreach (var (name, edges, lone) in mesh.Curves)
        {
            Counts(name, [("edges", edges), ("lone_nodes", lone)]);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
