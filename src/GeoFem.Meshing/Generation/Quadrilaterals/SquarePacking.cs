namespace GeoFem.Meshing;

/// <summary>
/// Fills faces with points on square lattices that grow in from their edges (Baudouin and others 2014), so that
/// the triangles are right-angled and pair up into squares.
/// </summary>
/// <param name="mesh">The triangulation.</param>
/// <param name="sizes">The spacing.</param>
/// <param name="packed">Whether each face is to be filled.</param>
internal sealed class SquarePacking(Triangulation mesh, SizeField sizes, bool[] packed)
{
    private const double LeastSpacing = 0.72, LeastClearance = 0.55;

    private readonly Cavity cavity = new(mesh);
    private readonly List<Seed> seeds = [];

    public void Run(CancellationToken cancel)
    {
        for (int h = 0; h < 3 * mesh.TriangleCount; h++)
        {
            if (mesh.Marks[h] >= 0 && IsPacked(h))
            {
                Point along = mesh.Start(Triangulation.Next(h)) - mesh.Start(h);
                seeds.Add(new Seed(mesh.Corners[h], 1 / along.Length * along.Left));
            }
        }

        for (int k = 0, edgeSeeds = seeds.Count; k < seeds.Count; k++)
        {
            cancel.ThrowIfCancellationRequested();
            (int vertex, Point direction) = seeds[k];
            Sow(vertex, direction);
            if (k >= edgeSeeds)
            {
                Sow(vertex, direction.Left);
                Sow(vertex, -1 * direction.Left);
            }
        }
    }

    private bool IsPacked(int h) => mesh.Faces[h / 3] >= 0 && packed[mesh.Faces[h / 3]];

    private void Sow(int vertex, Point direction)
    {
        Point from = mesh.Points[vertex];
        int h = Reach(vertex, from + (mesh.Sizes[vertex] * direction));
        if (h < 0 || !IsPacked(h))
        {
            return;
        }

        Point point = from + (mesh.Sizes[vertex] * direction);
        double size = sizes.At(point, mesh.Faces[h / 3]), spacing = Math.Min(size, mesh.Sizes[vertex]);
        if (!cavity.Find(point, h))
        {
            return;
        }

        foreach (int rim in cavity.Rim)
        {
            Point p = mesh.Start(rim) - point, side = mesh.Start(Triangulation.Next(rim)) - mesh.Start(rim);
            if (p.Length < LeastSpacing * spacing
                || (mesh.Marks[rim] >= 0 && (p + (Math.Clamp(-p.Dot(side) / side.Square, 0, 1) * side)).Length < LeastClearance * spacing))
            {
                return;
            }
        }

        int sown = cavity.Fill();
        mesh.Sizes[sown] = size;
        seeds.Add(new Seed(sown, direction));
    }

    // Walks straight from a vertex to the triangle that holds a point; -1 if a constraint is in the way.
    private int Reach(int vertex, Point point)
    {
        Point from = mesh.Points[vertex];
        int h = mesh.Ahead(vertex, point);
        while (Predicates.Orientation(mesh.Start(h), mesh.Start(Triangulation.Next(h)), point) < 0)
        {
            if (mesh.Marks[h] >= 0 || mesh.Twins[h] < 0)
            {
                return -1;
            }

            h = mesh.Onward(h, from, point);
        }

        return h;
    }

    private readonly record struct Seed(int Vertex, Point Direction);
}
