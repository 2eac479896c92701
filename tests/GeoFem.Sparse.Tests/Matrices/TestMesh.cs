namespace GeoFem.Sparse;

/// <summary>Six-node triangles on rectangles of unit cells. It does not use xunit, so benchmarks can link it.</summary>
/// <param name="Coordinates">x and y of each node in turn.</param>
/// <param name="Nodes">Six for each element: the corners anticlockwise, then the middles of sides 01, 12 and 20.</param>
internal sealed record TestMesh(double[] Coordinates, int[] Nodes)
{
    public int NodeCount => Coordinates.Length / 2;

    public int ElementCount => Nodes.Length / 6;

    /// <summary>(2 nx + 1)(2 ny + 1) nodes in rows; 353 by 353 cells give a million displacements.</summary>
    public static TestMesh Mapped(int nx, int ny) => Grid(nx, ny, null);

    /// <summary>The same counts, with corners moved, diagonals flipped and nodes numbered at random.</summary>
    public static TestMesh Irregular(int nx, int ny, int seed = 1) => Grid(nx, ny, new Random(seed));

    /// <summary>This mesh and, to its right, another that does not touch it.</summary>
    public TestMesh Beside(TestMesh other)
    {
        double shift = Coordinates.Max() + 1;
        return new([.. Coordinates, .. other.Coordinates.Select((value, i) => i % 2 == 0 ? value + shift : value)], [.. Nodes, .. other.Nodes.Select(node => node + NodeCount)]);
    }

    /// <summary>The pattern with <c>unknowns(node)</c> unknowns at each node, with coordinates and elements.</summary>
    public BlockPattern Pattern(Func<int, int> unknowns)
    {
        int[] first = new int[NodeCount + 1], starts = new int[NodeCount + 1], touching = new int[Nodes.Length], next = new int[NodeCount];
        Array.Fill(next, -1);
        for (int i = 0; i < Nodes.Length; i++)
        {
            (touching[i], next[Nodes[i]]) = (next[Nodes[i]], i);
        }

        List<int> rows = [], column = [];
        for (int node = 0; node < NodeCount; node++)
        {
            column.Clear();
            for (int i = next[node]; i >= 0; i = touching[i])
            {
                foreach (int other in Nodes.AsSpan(i / 6 * 6, 6))
                {
                    if (other >= node && !column.Contains(other))
                    {
                        column.Add(other);
                    }
                }
            }

            column.Sort();
            rows.AddRange(column);
            (first[node + 1], starts[node + 1]) = (first[node] + unknowns(node), rows.Count);
        }

        return new BlockPattern(first, starts, [.. rows], Coordinates) { Elements = () => ([.. Enumerable.Range(0, ElementCount + 1).Select(e => 6 * e)], Nodes) };
    }

    private static TestMesh Grid(int nx, int ny, Random random)
    {
        int width = (2 * nx) + 1, count = width * ((2 * ny) + 1);
        int[] number = [.. Enumerable.Range(0, count)];
        random?.Shuffle(number);
        double[] xy = new double[2 * count];
        for (int node = 0; node < count; node++)
        {
            var (j, i) = Math.DivRem(node, width);
            xy[2 * number[node]] = (i / 2.0) + Jitter(i, nx);
            xy[(2 * number[node]) + 1] = (j / 2.0) + Jitter(j, ny);
        }

        List<int> nodes = new(12 * nx * ny);
        for (int cell = 0; cell < nx * ny; cell++)
        {
            int a = (2 * (cell / nx) * width) + (2 * (cell % nx)), b = a + 2, c = b + (2 * width), d = c - 2;
            bool flip = random?.Next(2) == 1;
            Add(a, b, flip ? d : c);
            Add(flip ? b : a, c, d);
        }

        return new TestMesh(xy, [.. nodes]);

        double Jitter(int index, int cells) => random is null || index == 0 || index == 2 * cells ? 0 : 0.4 * (random.NextDouble() - 0.5);

        void Add(int a, int b, int c) => nodes.AddRange([number[a], number[b], number[c], Middle(a, b), Middle(b, c), Middle(c, a)]);

        int Middle(int a, int b)
        {
            int middle = number[(a + b) / 2];
            for (int axis = 0; axis < 2; axis++)
            {
                xy[(2 * middle) + axis] = (xy[(2 * number[a]) + axis] + xy[(2 * number[b]) + axis]) / 2;
            }

            return middle;
        }
    }
}
