namespace GeoFem.Sparse;

/// <summary>
/// Finite element matrices of any size. The base, y = 0, is held, and held unknowns stay as identity rows, as in the
/// engine. It does not use xunit, so benchmarks can link it.
/// </summary>
internal static class TestMatrices
{
    /// <summary>The shear modulus of a soil in kPa.</summary>
    private const double Mu = 4e4;

    /// <summary>Plane strain, two unknowns a node. <c>stiffness(element)</c> multiplies an element's moduli.</summary>
    public static BlockMatrix Elasticity(TestMesh mesh, Func<int, double> stiffness = null) =>
        Assemble(mesh, mesh.Pattern(_ => 2), MatrixKind.Definite, new Terms(Stiffness: stiffness));

    /// <summary>Plane strain with the unsymmetric tangent of non-associated flow.</summary>
    public static BlockMatrix Unsymmetric(TestMesh mesh, Func<int, double> stiffness = null) =>
        Assemble(mesh, mesh.Pattern(_ => 2), MatrixKind.Unsymmetric, new Terms(Skew: 0.5, Stiffness: stiffness));

    /// <summary>Plane strain with no support: three rigid-body modes.</summary>
    public static BlockMatrix Floating(TestMesh mesh) => Assemble(mesh, mesh.Pattern(_ => 2), MatrixKind.Definite, new Terms(Held: false));

    /// <summary>Undrained Taylor-Hood elements: corners have a third unknown, a pressure with a zero diagonal.</summary>
    public static BlockMatrix SaddlePoint(TestMesh mesh, bool unsymmetric = false)
    {
        HashSet<int> corners = [.. mesh.Nodes.Where((_, i) => i % 6 < 3)];
        BlockPattern pattern = mesh.Pattern(node => corners.Contains(node) ? 3 : 2);
        return Assemble(mesh, pattern, unsymmetric ? MatrixKind.Unsymmetric : MatrixKind.Indefinite, new Terms(Skew: unsymmetric ? 0.5 : 0));
    }

    /// <summary>Seepage, one unknown a node.</summary>
    public static BlockMatrix Scalar(TestMesh mesh) => Assemble(mesh, mesh.Pattern(_ => 1), MatrixKind.Definite, new Terms());

    /// <summary>Two held bodies that do not touch.</summary>
    public static BlockMatrix Disconnected(int cells) => Elasticity(TestMesh.Mapped(cells, cells).Beside(TestMesh.Irregular(cells + 1, cells)));

    /// <summary>A matrix of one entry.</summary>
    public static BlockMatrix Single(double value, MatrixKind kind = MatrixKind.Definite)
    {
        var matrix = new BlockMatrix(new BlockPattern([0, 1], [0, 1], [0]), kind);
        matrix.Lower.Span[0] = value;
        return matrix;
    }

    /// <summary>Seeded values between -1 and 1.</summary>
    public static double[] Vector(int length, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => (2 * random.NextDouble()) - 1)];
    }

    /// <summary>A new matrix on a pattern of the mesh; the unknowns of each node choose the physics.</summary>
    public static BlockMatrix Assemble(TestMesh mesh, BlockPattern pattern, MatrixKind kind, Terms terms)
    {
        var matrix = new BlockMatrix(pattern, kind);
        Span<double> lower = matrix.Lower.Span, upper = matrix.Upper.Span;
        double[,,] gradients = new double[3, 6, 2];
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            ReadOnlySpan<int> nodes = mesh.Nodes.AsSpan(6 * element, 6);
            double weight = Gradients(mesh.Coordinates, nodes, gradients) / 3, stiffness = terms.Stiffness?.Invoke(element) ?? 1;
            for (int pair = 0; pair < 36; pair++)
            {
                int a = pair / 6, b = pair % 6, row = nodes[a], column = nodes[b];
                if (row < column)
                {
                    continue;
                }

                int at = pattern.ValueStarts[pattern.Find(row, column)], height = pattern.SizeOf(row), width = pattern.SizeOf(column);
                for (int entry = 0; entry < height * width; entry++)
                {
                    int i = entry % height, j = entry / height;
                    if (IsHeld(row, i) || IsHeld(column, j))
                    {
                        lower[at + entry] = row == column && i == j ? 1 : 0;
                        continue;
                    }

                    lower[at + entry] += weight * Integrand(gradients, a, i, b, j, width == 1, stiffness, terms);
                    if (kind == MatrixKind.Unsymmetric && row != column)
                    {
                        upper[at + entry] += weight * Integrand(gradients, b, j, a, i, width == 1, stiffness, terms);
                    }
                }
            }
        }

        return matrix;

        bool IsHeld(int node, int unknown) => terms.Held && unknown < 2 && mesh.Coordinates[(2 * node) + 1] == 0;
    }

    /// <summary>The term of unknown i of node a and unknown j of node b, summed over the middles of the three sides.</summary>
    private static double Integrand(double[,,] g, int a, int i, int b, int j, bool scalar, double stiffness, Terms terms)
    {
        double sum = 0;
        for (int point = 0; point < 3; point++)
        {
            double dot = (g[point, a, 0] * g[point, b, 0]) + (g[point, a, 1] * g[point, b, 1]);
            sum += (i, j) switch
            {
                _ when scalar => stiffness * dot,
                (2, 2) => 0,
                (2, _) => -Linear(point, a) * g[point, b, j],
                (_, 2) => -Linear(point, b) * g[point, a, i],
                _ => stiffness * (((terms.LambdaOverMu + (terms.Skew * (i - j))) * Mu * g[point, a, i] * g[point, b, j]) + (Mu * g[point, a, j] * g[point, b, i]) + (i == j ? Mu * dot : 0)),
            };
        }

        return sum;
    }

    private static double Linear(int point, int corner) => corner == (point + 2) % 3 ? 0 : 0.5;

    /// <summary>Fills the shape gradients by point, node and axis, and returns the area.</summary>
    private static double Gradients(double[] xy, ReadOnlySpan<int> nodes, double[,,] gradients)
    {
        Span<double> normal = stackalloc double[6];
        for (int corner = 0; corner < 3; corner++)
        {
            int next = 2 * nodes[(corner + 1) % 3], last = 2 * nodes[(corner + 2) % 3];
            (normal[2 * corner], normal[(2 * corner) + 1]) = (xy[next + 1] - xy[last + 1], xy[last] - xy[next]);
        }

        double twiceArea = (normal[0] * normal[3]) - (normal[1] * normal[2]);
        for (int index = 0; index < 18; index++)
        {
            int point = index / 6, corner = index / 2 % 3, axis = index % 2, next = (corner + 1) % 3;
            double own = normal[(2 * corner) + axis] / twiceArea, other = normal[(2 * next) + axis] / twiceArea;
            gradients[point, corner, axis] = ((4 * Linear(point, corner)) - 1) * own;
            gradients[point, corner + 3, axis] = 4 * ((Linear(point, corner) * other) + (Linear(point, next) * own));
        }

        return twiceArea / 2;
    }

    /// <param name="Skew">The unsymmetric part of the moduli, as a fraction of the shear modulus.</param>
    /// <param name="Held">Whether the base is held.</param>
    /// <param name="Stiffness">A factor on each element's moduli, or null.</param>
    /// <param name="LambdaOverMu">The ratio of Lamé's constants.</param>
    public sealed record Terms(double Skew = 0, bool Held = true, Func<int, double> Stiffness = null, double LambdaOverMu = 1.5);
}
