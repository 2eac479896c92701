using GeoFem.Compute;

namespace GeoFem.Sparse;

public sealed class PardisoTests : IDisposable
{
    private readonly WorkerTeam team = new(3);
    private readonly BlockMatrix matrix = TestMatrices.SaddlePoint(TestMesh.Mapped(3, 3));
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose()
    {
        team.Dispose();
        matrix.Dispose();

        // Windows cannot delete a library that is loaded.
        if (!OperatingSystem.IsWindows())
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    [Fact]
    public void Reuses_its_phases_on_the_teams_threads_and_releases_its_handles()
    {
        int handles = PardisoStandIn.OpenHandles;
        using (ILinearSolver solver = PardisoStandIn.Create(new SolverOptions(team)))
        {
            Run(solver);
            int analyses = PardisoStandIn.Calls(11), factorisations = PardisoStandIn.Calls(22);
            solver.Factor(matrix);
            Solve(solver);
            Solve(solver);
            Assert.Equal((analyses, factorisations + 1, 3), (PardisoStandIn.Calls(11), PardisoStandIn.Calls(22), PardisoStandIn.ThreadsSeen));
            Run(solver);
        }

        Assert.Equal(handles, PardisoStandIn.OpenHandles);
    }

    [Fact]
    public void Matches_afresh_when_an_old_analysis_fails_new_values()
    {
        using ILinearSolver solver = PardisoStandIn.Create(new SolverOptions(team));
        Run(solver);
        int analyses = PardisoStandIn.Calls(11);
        PardisoStandIn.FailNext(22, -4);
        Assert.False(solver.Factor(matrix).IsSingular);
        Assert.Equal(analyses + 1, PardisoStandIn.Calls(11));
    }

    [Theory]
    [InlineData(11, -1, "analysis: it found its input inconsistent (MKL error -1)")]
    [InlineData(11, -3, "analysis: the reordering failed")]
    [InlineData(22, -8, "factorisation: a 32-bit integer overflowed")]
    [InlineData(33, -99, "solution: an internal error (MKL error -99)")]
    public void Translates_errors(int phase, int error, string message)
    {
        using ILinearSolver solver = PardisoStandIn.Create(new SolverOptions(team));
        PardisoStandIn.FailNext(phase, error);
        Assert.Contains(message, Assert.Throws<SolverException>(() => Run(solver)).Message);
    }

    [Fact]
    public void Reports_a_lack_of_memory_as_such()
    {
        using ILinearSolver solver = PardisoStandIn.Create(new SolverOptions(team));
        PardisoStandIn.FailNext(22, -2);
        Assert.Contains("needs about", Assert.Throws<InsufficientMemoryException>(() => Run(solver)).Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-4)]
    public void Refuses_a_wrong_solution(int error)
    {
        using ILinearSolver solver = PardisoStandIn.Create(new SolverOptions(team));
        Run(solver);
        PardisoStandIn.FailNext(33, error);
        Assert.Contains("residual check", Assert.Throws<SolverException>(() => Solve(solver)).Message);
    }

    [Theory]
    [InlineData("lib", 1)]
    [InlineData("lib/intel64", 2)]
    [InlineData("redist/intel64", 3)]
    public void Finds_a_versioned_library_under_the_root(string below, int name)
    {
        string path = Path.Join(Directory.CreateDirectory(Path.Join(folder, below)).FullName, MklLibrary.FileNames[name]);
        File.Copy(PardisoStandIn.FilePath, path);
        string[] underRoot = [.. MklLibrary.SearchFolders(folder).Except(NativeSearch.OwnFolders())];
        SolverAvailability found = new MklLibrary(underRoot, MklLibrary.FileNames).Availability;
        Assert.True(found.IsAvailable, found.Detail);
        Assert.StartsWith("PARDISO stand-in for tests, ", found.Detail);
    }

    [Fact]
    public void Says_why_a_library_will_not_load_and_how_to_install_one()
    {
        File.WriteAllText(Path.Join(folder, "damaged"), "This is not a library.");
        SolverAvailability found = new MklLibrary([folder], ["damaged"]).Availability;
        Assert.False(found.IsAvailable);
        Assert.Matches("damaged would not load.*MKLROOT", found.Detail);
    }

    [Theory]
    [InlineData(2, 11, 1, new long[] { 0, 2, 3 }, new long[] { 0, 1, 1 }, null)]
    [InlineData(2, 11, 0, new long[] { 0, 2, 3 }, new long[] { 0, 1, 1 }, "ia[0] is the index base")]
    [InlineData(2, 11, 1, new long[] { 0, 1, 3 }, new long[] { 0, 0, 1 }, "a symmetric row starts at its diagonal")]
    [InlineData(11, 11, 1, new long[] { 0, 2, 3 }, new long[] { 1, 0, 1 }, "columns ascend")]
    [InlineData(2, 22, 1, new long[] { 0, 2, 3 }, new long[] { 0, 1, 1 }, "phase 11 comes first")]
    public unsafe void The_stand_in_enforces_the_contract(long type, long phase, long zeroBased, long[] ia, long[] ja, string? violation)
    {
        var pardiso = (delegate* unmanaged<nint*, long*, long*, long*, long*, long*, double*, long*, long*, long*, long*, long*, long*, double*, double*, long*, void>)PardisoStandIn.Export("pardiso_64");
        nint* handle = stackalloc nint[64];
        long* iparm = stackalloc long[64];
        double* values = stackalloc double[] { 2, 1, 2 };
        long one = 1, two = 2, zero = 0, release = -1, error;
        (iparm[0], iparm[9], iparm[34]) = (1, 8, zeroBased);
        Assert.Equal(ia[^1], ja.Length);
        fixed (long* starts = ia, columns = ja)
        {
            pardiso(handle, &one, &one, &type, &phase, &two, values, starts, columns, null, &one, iparm, &zero, null, null, &error);
            Assert.Equal((violation is null ? 0 : -1, violation), (error, PardisoStandIn.TakeViolation()));
            pardiso(handle, &one, &one, &type, &release, &two, values, starts, columns, null, &one, iparm, &zero, null, null, &error);
        }
    }

    private void Run(ILinearSolver solver)
    {
        solver.Analyse(matrix.Pattern);
        Assert.False(solver.Factor(matrix).IsSingular);
        Solve(solver);
    }

    private void Solve(ILinearSolver solver) => solver.Solve(TestMatrices.Vector(matrix.Pattern.UnknownCount), new double[matrix.Pattern.UnknownCount]);
}
