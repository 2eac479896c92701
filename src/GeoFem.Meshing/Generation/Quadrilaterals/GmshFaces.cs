using static System.FormattableString;

namespace GeoFem.Meshing;

/// <summary>
/// Has Gmsh refill triangulated faces with quadrilaterals. It is given their edges already divided, which it must
/// keep, and their triangles as its size field. The script holds only numbers, so no name can change its meaning.
/// </summary>
/// <param name="map">The map.</param>
/// <param name="draft">The draft, which gains the new nodes.</param>
/// <param name="triangles">The triangles of all the free faces.</param>
/// <param name="faces">Whether each face is to be refilled.</param>
internal sealed class GmshFaces(PlanarMap map, MeshDraft draft, List<Cell> triangles, bool[] faces)
{
    // Frontal triangles, paired by Blossom. The frontal algorithm for quadrilaterals (8) crashes Debian's Gmsh 4.8.
    private const string Options = """
        Geometry.AutoCoherence = 0;
        Mesh.Algorithm = 6;
        Mesh.RecombineAll = 1;
        Mesh.RecombinationAlgorithm = 1;
        Mesh.CharacteristicLengthFromPoints = 0;
        Mesh.CharacteristicLengthExtendFromBoundary = 0;
        """;

    // The nodes in the script. Its numbers round-trip and the result is binary, so they come back bit for bit.
    private readonly Dictionary<Point, int> given = [];

    /// <summary>The cells of all the free faces, with Gmsh's in place of the triangles of the chosen ones.</summary>
    public List<Cell> Remesh(string program, SizeField sizes, CancellationToken cancel)
    {
        List<Cell> old = triangles.FindAll(cell => faces[cell.Face]), cells = [];
        List<Side> sides = FollowedSides(old);
        Mesh mesh = GmshProcess.Run(program, script => Write(script, old, sides, sizes), TimeSpan.FromSeconds(20 + (old.Count / 500.0)), cancel);
        int[] nodes = Array.ConvertAll(mesh.Points, point => given.Remove(point, out int node) ? node : draft.AddNode(point));
        for (int face = 0; face < faces.Length; face++)
        {
            foreach (int e in mesh.Groups.GetValueOrDefault(Invariant($"face{face}"), []))
            {
                ReadOnlySpan<int> c = mesh.NodesOf(e);
                cells.Add(new Cell(nodes[c[0]], nodes[c[1]], nodes[c[2]], c.Length == 4 ? nodes[c[3]] : -1, face));
            }
        }

        // With the same sides and no other boundary, the new cells cover just what the old ones did.
        HashSet<Side> kept = [.. FollowedSides(cells)];
        HashSet<long> keys = [.. sides.Select(side => MeshDraft.Key(side.From, side.To))];
        return given.Count == 0 && kept.SetEquals(sides)
            && mesh.Topology.Boundary.Select(mesh.Topology.Corners).All(edge => keys.Contains(MeshDraft.Key(nodes[edge.From], nodes[edge.To])))
            ? [.. triangles.FindAll(cell => !faces[cell.Face]), .. cells]
            : throw GmshProcess.Failure("it did not keep the edges that it was given");
    }

    // Chains the sides of a face into closed loops, the outer one first.
    private List<List<Side>> Loops(IEnumerable<Side> outline)
    {
        Dictionary<int, Stack<Side>> leaving = outline.GroupBy(side => side.From).ToDictionary(group => group.Key, group => new Stack<Side>(group));
        List<List<Side>> loops = [];
        foreach (int start in leaving.Keys.OrderBy(node => draft.Points[node].X))
        {
            List<Side> loop = [];
            for (int node = start; leaving[node].TryPop(out Side? side); node = side.To)
            {
                loop.Add(side);
            }

            loops.AddRange(loop.Count > 0 ? [loop] : []);
        }

        return loops;
    }

    private List<Side> FollowedSides(List<Cell> cells)
    {
        var edges = new EdgeTable(draft.NodeCount, 2 * cells.Count);
        int followed = draft.NumberChains(edges);
        List<Side> sides = [];
        foreach (Cell cell in cells)
        {
            for (int k = 0; k < cell.Count; k++)
            {
                if (edges.Number(cell[k], cell[k + 1]) is var edge && edge < followed)
                {
                    sides.Add(new Side(cell[k], cell[k + 1], edge + 1, cell.Face));
                }
            }
        }

        return sides;
    }

    private void Write(TextWriter script, List<Cell> old, List<Side> sides, SizeField sizes)
    {
        script.WriteLine(Options);
        foreach (Side side in sides.DistinctBy(side => side.Line))
        {
            WritePoint(script, side.From);
            WritePoint(script, side.To);
            script.WriteLine(Invariant($"Line({side.Line}) = {{{Math.Min(side.From, side.To) + 1}, {Math.Max(side.From, side.To) + 1}}};"));
        }

        script.WriteLine("Transfinite Curve{:} = 2;");
        int loopCount = 0;
        foreach (IGrouping<int, Side> face in sides.GroupBy(side => side.Face))
        {
            ILookup<bool, Side> embedded = face.GroupBy(side => side.Line).ToLookup(line => line.Count() > 1, line => line.First());
            int firstLoop = loopCount + 1, surface = face.Key;
            foreach (List<Side> loop in Loops(embedded[false]))
            {
                script.WriteLine(Invariant($"Curve Loop({++loopCount}) = {{{string.Join(", ", loop.Select(side => Invariant($"{(side.From < side.To ? side.Line : -side.Line)}")))}}};"));
            }

            script.WriteLine(Invariant($"Plane Surface({surface}) = {{{firstLoop}:{loopCount}}}; Physical Surface(\"face{surface}\") = {{{surface}}};"));
            foreach (Side side in embedded[true])
            {
                script.WriteLine(Invariant($"Curve{{{side.Line}}} In Surface{{{surface}}};"));
            }

            foreach (int vertex in Enumerable.Range(0, map.Points.Count).Where(vertex => map.FaceAt[vertex].Index == surface && WritePoint(script, vertex)))
            {
                script.WriteLine(Invariant($"Point{{{vertex + 1}}} In Surface{{{surface}}};"));
            }
        }

        WriteSizes(script, old, sizes);
    }

    private bool WritePoint(TextWriter script, int node)
    {
        Point point = draft.Points[node];
        bool isNew = given.TryAdd(point, node);
        script.Write(isNew ? Invariant($"Point({node + 1}) = {{{point.X:R}, {point.Y:R}, 0}};\n") : "");
        return isNew;
    }

    // Near small features the triangles are finer than the field, and Gmsh must follow them down.
    private void WriteSizes(TextWriter script, List<Cell> old, SizeField sizes)
    {
        double[] longest = new double[draft.NodeCount];
        foreach (Cell cell in old)
        {
            for (int k = 0; k < 3; k++)
            {
                longest[cell[k]] = Math.Max(longest[cell[k]], (draft.Points[cell[k + 1]] - draft.Points[cell[k]]).Length);
            }
        }

        script.WriteLine("View \"sizes\" {");
        foreach (Cell cell in old)
        {
            (Point a, Point b, Point c) = (draft.Points[cell.A], draft.Points[cell.B], draft.Points[cell.C]);
            double Size(int node) => Math.Min(longest[node], sizes.At(draft.Points[node], cell.Face));
            script.WriteLine(Invariant($"ST({a.X},{a.Y},0,{b.X},{b.Y},0,{c.X},{c.Y},0){{{Size(cell.A):G6},{Size(cell.B):G6},{Size(cell.C):G6}}};"));
        }

        script.WriteLine("};\nBackground Mesh View[0];");
    }

    /// <summary>An edge that the mesh follows, as a cell of a face runs along it, and its number in the script.</summary>
    private sealed record Side(int From, int To, int Line, int Face);
}
