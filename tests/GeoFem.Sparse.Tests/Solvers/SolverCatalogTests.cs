using GeoFem.Compute;

namespace GeoFem.Sparse;

public sealed class SolverCatalogTests
{
    [Theory]
    [InlineData("gauss", null, null, "no solver 'gauss'. Choose one of: .*csparse.*pardiso")]
    [InlineData("csparse", "metis", null, "no ordering 'metis'. Choose one of: nested-dissection, amd")]
    [InlineData("pardiso", "sloan", null, "no ordering 'sloan'")]
    [InlineData("cholmod", null, "diagonal", "takes no preconditioner")]
    public void Refuses_what_it_cannot_honour(string name, string? ordering, string? preconditioner, string message)
    {
        using var team = new WorkerTeam(1);
        var options = new SolverOptions(team) { Ordering = ordering, Preconditioner = preconditioner };
        Assert.Matches(message, Assert.Throws<SolverException>(() => SolverCatalog.Create(name, options)).Message);
    }

    [Fact]
    public void Says_how_to_install_an_absent_adapter()
    {
        SolverAvailability availability = new AdapterLibrary("absent", "libabsent-dev", NativeSearch.OwnFolders()).Availability;
        Assert.False(availability.IsAvailable);
        Assert.Matches("geofem_absent.* was not found.*libabsent-dev.*GEOFEM_NATIVE", availability.Detail);
    }
}
