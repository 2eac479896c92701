namespace GeoFem.Sparse;

public class ScheduleModelTests
{
    [Fact]
    public void Dissection_scales_until_its_critical_path_and_a_chain_does_not()
    {
        using var square = new SolverRig(TestMesh.Mapped(80, 80).Pattern(_ => 2));
        Assert.Equal(1, square.Solver.IdealSpeedUp(1), 1e-9);
        Assert.InRange(square.Solver.IdealSpeedUp(2), 1.8, 2);
        Assert.InRange(square.Solver.IdealSpeedUp(16), 10, 16);
        Assert.InRange(square.Solver.IdealSpeedUp(int.MaxValue), square.Solver.IdealSpeedUp(16), 200);

        using var strip = new SolverRig(TestMesh.Mapped(1, 2000).Pattern(_ => 2), ordering: "natural");
        Assert.InRange(strip.Solver.IdealSpeedUp(16), 1, 1.5);
    }
}
