using GeoFem.Compute;
using static GeoFem.Sparse.TestMatrices;

namespace GeoFem.Sparse;

/// <summary>What the seam promises, asked of every solver in the catalog.</summary>
public sealed class ConformanceTests : IDisposable
{
    private static readonly TestMesh Mesh = TestMesh.Irregular(9, 7);

    private static readonly Dictionary<string, Func<BlockMatrix>> Problems = new()
    {
        ["mapped"] = () => Elasticity(TestMesh.Mapped(24, 16)),
        ["irregular"] = () => Elasticity(Mesh),
        ["one cell"] = () => Elasticity(TestMesh.Mapped(1, 1)),
        ["layered"] = () => Elasticity(Mesh, element => element < 54 ? 1e4 : 1e-2),
        ["unsymmetric"] = () => Unsymmetric(Mesh),
        ["saddle point"] = () => SaddlePoint(Mesh),
        ["mapped saddle point"] = () => SaddlePoint(TestMesh.Mapped(12, 12)),
        ["unsymmetric saddle point"] = () => SaddlePoint(Mesh, unsymmetric: true),
        ["scalar"] = () => Scalar(Mesh),
        ["disconnected"] = () => Disconnected(4),
        ["one entry"] = () => Single(4),
        ["one negative entry"] = () => Single(-4, MatrixKind.Indefinite),
    };

    private static readonly MatrixKind[] Kinds = Enum.GetValues<MatrixKind>();

    private readonly WorkerTeam team = new(2);

    public static TheoryData<string> Solvers => [.. SolverCatalog.All.Select(solver => solver.Name), PardisoStandIn.Name];

    public static MatrixTheoryData<string, string> SolversAndProblems => new(Solvers.Select(row => row.Data), Problems.Keys);

    public void Dispose() => team.Dispose();

    [Theory, MemberData(nameof(SolversAndProblems))]
    public void Agrees_with_the_oracle(string name, string problem)
    {
        using ILinearSolver solver = Create(name);
        using BlockMatrix matrix = Problems[problem]();
        solver.Analyse(matrix.Pattern);
        AssertSolves(solver, matrix);
        Assert.True(solver.Statistics.Nonzeros > 0 && solver.Statistics.Bytes > 0, solver.Statistics.ToString());
    }

    [Theory, MemberData(nameof(SolversAndProblems))]
    public void Solves_for_some_nodes_as_it_does_for_all(string name, string problem)
    {
        using ILinearSolver solver = Create(name);
        using BlockMatrix matrix = Problems[problem]();
        BlockPattern pattern = matrix.Pattern;
        solver.Analyse(pattern);
        Assert.Equal(FactorResult.Success, solver.Factor(matrix));
        int[] nodes = [.. Enumerable.Range(0, pattern.NodeCount).Where(node => node % 97 == 0 || node is > 30 and < 40)];
        int[] unknowns = [.. nodes.SelectMany(node => Enumerable.Range(pattern.FirstUnknown[node], pattern.SizeOf(node)))];
        double[] b = [.. Vector(pattern.UnknownCount).Select((value, i) => unknowns.Contains(i) ? value : 0)], part = new double[b.Length], whole = new double[b.Length];

        // The first solve leaves other values in every vector that the solver keeps.
        solver.Solve(Vector(b.Length, 5), whole);
        solver.SolveWithin(nodes, b, part);
        solver.Solve(b, whole);
        Assert.All(unknowns, i => Assert.Equal(whole[i], part[i], 1e-9 * whole.Max(Math.Abs)));
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Refactors_with_new_values_and_kinds(string name)
    {
        using ILinearSolver solver = Create(name);
        BlockPattern pattern = Mesh.Pattern(_ => 2);
        solver.Analyse(pattern);
        int round = 0;
        foreach (int index in new[] { 0, 0, 2, 2, 1, 1, 0, 1, 2, 0 })
        {
            MatrixKind kind = Kinds[index];
            round++;
            using BlockMatrix matrix = Assemble(Mesh, pattern, kind, new Terms(kind == MatrixKind.Unsymmetric ? 0.5 : 0, Stiffness: element => 1 + (element % round)));
            AssertSolves(solver, matrix);
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Follows_changed_nodes_across_kinds_and_failures(string name)
    {
        using ILinearSolver solver = Create(name);
        BlockPattern pattern = Mesh.Pattern(_ => 2);
        solver.Analyse(pattern);
        double[] stiffness = [.. Enumerable.Repeat(1.0, Mesh.ElementCount)];
        (int Element, double Stiffness, int Kind)[] steps = [(-1, 1, 0), (40, 0.1, 0), (100, 5, 0), (41, 3, 2), (70, double.NaN, 2), (70, 2, 2), (90, double.NaN, 0), (90, 1, 0), (3, 9, 1)];
        foreach (var step in steps)
        {
            bool[] changed = step.Element < 0 ? [] : new bool[Mesh.NodeCount];
            if (step.Element >= 0)
            {
                stiffness[step.Element] = step.Stiffness;
                Array.ForEach(Mesh.Nodes[(6 * step.Element)..][..6], node => changed[node] = true);
            }

            using BlockMatrix matrix = Assemble(Mesh, pattern, Kinds[step.Kind], new Terms(Stiffness: element => stiffness[element]));
            if (double.IsNaN(step.Stiffness))
            {
                Assert.True(solver.Factor(matrix, changed).IsSingular);
            }
            else
            {
                AssertSolves(solver, matrix, changed);
            }
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Forgets_the_earlier_pattern(string name)
    {
        using ILinearSolver solver = Create(name);
        foreach (string problem in new[] { "one cell", "unsymmetric", "mapped", "one entry", "scalar" })
        {
            using BlockMatrix matrix = Problems[problem]();
            solver.Analyse(matrix.Pattern);
            AssertSolves(solver, matrix);
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Honours_every_option_that_it_lists(string name)
    {
        SolverInfo info = SolverCatalog.Find(name == PardisoStandIn.Name ? "pardiso" : name);
        var plain = new SolverOptions(team);
        foreach (SolverOptions options in info.Orderings.Select(o => plain with { Ordering = o }).Concat(info.Preconditioners.Select(p => plain with { Preconditioner = p })))
        {
            using ILinearSolver solver = Create(name, options);
            foreach (string problem in new[] { "irregular", "unsymmetric", "one entry" })
            {
                using BlockMatrix matrix = Problems[problem]();
                solver.Analyse(matrix.Pattern);
                AssertSolves(solver, matrix);
            }
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Names_an_unknown_of_the_body_that_floats(string name)
    {
        using ILinearSolver solver = Create(name);
        TestMesh lifted = Mesh with { Coordinates = [.. Mesh.Coordinates.Select(value => value + 1)] };
        using BlockMatrix matrix = Elasticity(Mesh.Beside(lifted).Beside(Mesh));
        solver.Analyse(matrix.Pattern);
        foreach (MatrixKind kind in Kinds)
        {
            Assert.InRange(solver.Factor(As(matrix, kind)).SingularUnknown, 2 * Mesh.NodeCount, (4 * Mesh.NodeCount) - 1);
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Names_an_unknown_without_stiffness(string name)
    {
        using ILinearSolver solver = Create(name);
        using BlockMatrix matrix = Elasticity(Mesh, element => element is 60 or 61 ? 0 : 1);
        int centre = Mesh.Nodes[363..366].Intersect(Mesh.Nodes[369..372]).Single();
        solver.Analyse(matrix.Pattern);
        foreach (MatrixKind kind in Kinds)
        {
            Assert.InRange(solver.Factor(As(matrix, kind)).SingularUnknown, 2 * centre, (2 * centre) + 1);
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Calls_a_negative_pivot_singular_only_in_a_definite_matrix(string name)
    {
        using ILinearSolver solver = Create(name);
        using BlockMatrix matrix = Elasticity(Mesh, element => element is 60 or 61 ? -3 : 1);
        solver.Analyse(matrix.Pattern);
        Assert.InRange(solver.Factor(matrix).SingularUnknown, 0, matrix.Pattern.UnknownCount - 1);
        AssertSolves(solver, As(matrix, MatrixKind.Indefinite));
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Calls_values_that_are_not_finite_singular(string name)
    {
        using ILinearSolver solver = Create(name);
        using BlockMatrix matrix = Elasticity(Mesh);
        solver.Analyse(matrix.Pattern);
        int at = matrix.Pattern.ValueStarts[matrix.Pattern.ColumnStarts[100]];
        foreach (double value in new[] { double.NaN, double.PositiveInfinity })
        {
            matrix.Lower.Span[at] = value;
            Assert.All(Kinds, kind => Assert.True(solver.Factor(As(matrix, kind)).IsSingular, $"{value} in a matrix that is {kind}"));
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Calls_a_single_zero_singular(string name)
    {
        using ILinearSolver solver = Create(name);
        using BlockMatrix matrix = Single(0);
        solver.Analyse(matrix.Pattern);
        Assert.All(Kinds, kind => Assert.Equal(0, solver.Factor(As(matrix, kind)).SingularUnknown));
    }

    private static BlockMatrix As(BlockMatrix symmetric, MatrixKind kind)
    {
        symmetric.Kind = kind;
        symmetric.Lower.Span.CopyTo(symmetric.Upper.Span);
        return symmetric;
    }

    private ILinearSolver Create(string name, SolverOptions options = null)
    {
        options ??= new SolverOptions(team);
        if (name == PardisoStandIn.Name)
        {
            return PardisoStandIn.Create(options);
        }

        // Continuous integration installs every library but Intel's.
        SolverAvailability availability = SolverCatalog.Find(name).Availability;
        Assert.SkipWhen(name == "pardiso" && !availability.IsAvailable, availability.Detail);
        OptionalParts.Require(availability.IsAvailable, availability.Detail);
        return SolverCatalog.Create(name, options);
    }

    private void AssertSolves(ILinearSolver solver, BlockMatrix matrix, bool[] changed = null)
    {
        using ILinearSolver oracle = SolverCatalog.Create("csparse", new SolverOptions(team));
        oracle.Analyse(matrix.Pattern);
        Assert.Equal(FactorResult.Success, oracle.Factor(matrix));
        Assert.Equal(FactorResult.Success, solver.Factor(matrix, changed));
        int size = matrix.Pattern.UnknownCount;
        double[] x = Vector(size), expected = new double[size];
        foreach (double[] b in new[] { Vector(size, 2), new double[size], Vector(size, 3) })
        {
            solver.Solve(b, x);
            oracle.Solve(b, expected);
            Assert.InRange(Residual.Relative(matrix, x, b), 0, 1e-8);
            Assert.InRange(x.Zip(expected, (p, q) => Math.Abs(p - q)).Max(), 0, 1e-7 * expected.Max(Math.Abs));
        }
    }
}
