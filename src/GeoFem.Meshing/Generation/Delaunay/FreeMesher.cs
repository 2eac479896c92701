namespace GeoFem.Meshing;

/// <summary>Triangulates the free faces of a map to a size field.</summary>
internal sealed class FreeMesher
{
    private const int Offset = Triangulation.FrameCorners;

    private readonly PlanarMap map;
    private readonly MeshDraft draft;
    private readonly SizeField sizes;
    private readonly SharpCorners corners;
    private readonly OutlineTriangulator outline;

    // The draft's node at each vertex that a mapped block placed.
    private readonly Dictionary<int, int> blockNodes = [];

    public FreeMesher(PlanarMap map, MeshDraft draft, SizeField sizes)
    {
        (this.map, this.draft, this.sizes) = (map, draft, sizes);
        corners = new SharpCorners(map, sizes);
        outline = new OutlineTriangulator(map, map.Points);
    }

    /// <summary>Adds the triangles to the draft, and gives it the nodes along every edge that they follow.</summary>
    /// <param name="expected">Roughly how many triangles there will be.</param>
    /// <param name="cancel">Stops the work.</param>
    public void Run(double expected, CancellationToken cancel)
    {
        foreach (MapEdge edge in map.Edges.FindAll(edge => edge.BordersFreeMesh))
        {
            if (draft.Chains[edge.Index] is { } chain)
            {
                AddFixed(edge, chain);
            }
            else
            {
                outline.Add(edge, Divide(edge));
            }
        }

        Triangulation mesh = outline.Triangulate((int)(0.6 * expected) + 1000);
        Label(mesh);
        bool[] packed = QuadrilateralMesher.FacesOf(map);
        new SquarePacking(mesh, sizes, packed).Run(cancel);
        int firstFree = mesh.VertexCount;
        new FrontalFill(mesh, sizes, packed).Run(cancel);
        Smoother.Run(mesh, firstFree, 3);
        int firstMended = mesh.VertexCount;
        new QualityRefiner(map, mesh, sizes, corners, outline.Stations).Run(cancel);
        Smoother.Run(mesh, firstMended, 3);
        Export(mesh);
    }

    // A mesh that will be subdivided takes every second node of the block, and the subdivision finds the others.
    private void AddFixed(MapEdge edge, List<int> chain)
    {
        (List<double> stations, List<Point> places) = ([], []);
        int stride = (int)sizes.Scale, last = 0;
        for (int k = stride; k < chain.Count; last = k, k += stride)
        {
            if (stride == 2)
            {
                draft.Middles[MeshDraft.Key(chain[last], chain[k])] = chain[k - 1];
            }

            if (k < chain.Count - 1)
            {
                blockNodes[Offset + map.Points.Count + outline.Stations.Count + stations.Count] = chain[k];
                places.Add(draft.Points[chain[k]]);
                stations.Add((double)k / (chain.Count - 1));
            }
        }

        if (last < chain.Count - 1)
        {
            draft.Middles[MeshDraft.Key(chain[last], chain[^1])] = -1;
        }

        outline.Add(edge, stations, places);
    }

    // Spaces nodes evenly in the integral of one over the size.
    private List<double> Divide(MapEdge edge)
    {
        Segment curve = edge.Curve;
        double start = corners.FirstStep(edge, edge.From) / curve.Length, end = 1 - (corners.FirstStep(edge, edge.To) / curve.Length);
        List<double> samples = [start], integral = [0];
        for (double t = start, size = sizes.At(curve.At(t), edge); t < end;)
        {
            double next = Math.Min(end, t + (0.5 * size / curve.Length)), nextSize = sizes.At(curve.At(next), edge);
            integral.Add(integral[^1] + (2 * (next - t) * curve.Length / (size + nextSize)));
            samples.Add(next);
            (t, size) = (next, nextSize);
        }

        int parts = Math.Max(curve.IsArc ? 2 : 1, (int)Math.Ceiling(integral[^1] - 0.2371));
        List<double> stations = start > 0 ? [start] : [];
        for (int part = 1, k = 1; part < parts; part++)
        {
            double target = integral[^1] * part / parts;
            while (integral[k] < target)
            {
                k++;
            }

            stations.Add(samples[k - 1] + ((samples[k] - samples[k - 1]) * (target - integral[k - 1]) / (integral[k] - integral[k - 1])));
        }

        if (end < 1)
        {
            stations.Add(end);
        }

        return stations;
    }

    private void Label(Triangulation mesh)
    {
        List<int> borders = [];
        for (int h = 0; h < 3 * mesh.TriangleCount; h++)
        {
            if (mesh.Marks[h] >= 0 && mesh.Faces[h / 3] < 0 && map.Edges[mesh.Marks[h] >> 1] is var edge
                && ((mesh.Marks[h] & 1) == 0 ? edge.Left : edge.Right) is { IsFree: true } face)
            {
                mesh.Flood(h / 3, face.Index, borders);
            }
        }

        for (int h = 0; h < 3 * mesh.TriangleCount; h++)
        {
            int vertex = mesh.Corners[h];
            if (mesh.Faces[h / 3] >= 0 && mesh.Sizes[vertex] == 0)
            {
                mesh.Sizes[vertex] = vertex >= Offset ? sizes.At(mesh.Points[vertex], mesh.Faces[h / 3]) : throw Noder.Tangle(map.Drawing.Frame, mesh.Start(Triangulation.Next(h)));
            }
        }
    }

    private void Export(Triangulation mesh)
    {
        int[] nodes = new int[mesh.VertexCount];
        draft.Reserve(mesh.VertexCount, mesh.TriangleCount);
        for (int vertex = Offset; vertex < nodes.Length; vertex++)
        {
            nodes[vertex] = vertex < Offset + map.Points.Count ? vertex - Offset
                : blockNodes.Count > 0 && blockNodes.TryGetValue(vertex, out int node) ? node
                : draft.AddNode(mesh.Points[vertex]);
        }

        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            if (mesh.Faces[t] >= 0)
            {
                draft.AddCell(new Cell(nodes[mesh.Corners[3 * t]], nodes[mesh.Corners[(3 * t) + 1]], nodes[mesh.Corners[(3 * t) + 2]], -1, mesh.Faces[t]));
            }
        }

        foreach (MapEdge edge in map.Edges.FindAll(edge => edge.BordersFreeMesh && draft.Chains[edge.Index] is null))
        {
            List<int> chain = draft.Chains[edge.Index] = [edge.From];
            double last = 0;
            for (int vertex = edge.From + Offset; vertex != edge.To + Offset;)
            {
                int h = mesh.EdgeAt[vertex];
                while (mesh.Marks[h] != 2 * edge.Index)
                {
                    h = mesh.Around(h);
                }

                vertex = mesh.Corners[Triangulation.Next(h)];
                double t = vertex == edge.To + Offset ? 1 : outline.Stations[vertex].Parameter;
                draft.Bend(chain[^1], nodes[vertex], edge.Curve.Sweep * (t - last));
                chain.Add(nodes[vertex]);
                last = t;
            }
        }
    }
}
