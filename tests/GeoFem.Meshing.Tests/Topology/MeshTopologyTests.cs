namespace GeoFem.Meshing.Tests;

public class MeshTopologyTests
{
    [Theory]
    [MemberData(nameof(SampleMeshes.Shapes), MemberType = typeof(SampleMeshes))]
    public void A_node_lists_the_elements_that_have_it(ElementShape shape)
    {
        Mesh mesh = SampleMeshes.Grid(shape, 3);
        Assert.All(Enumerable.Range(0, mesh.NodeCount), node => Assert.Equal(
            Enumerable.Range(0, mesh.ElementCount).Where(element => mesh.NodesOf(element).Contains(node)), mesh.Topology.ElementsAt(node).ToArray()));
    }

    [Theory]
    [MemberData(nameof(SampleMeshes.Shapes), MemberType = typeof(SampleMeshes))]
    public void A_side_is_on_the_boundary_or_has_a_twin_that_runs_the_other_way(ElementShape shape)
    {
        Mesh mesh = SampleMeshes.Grid(shape, 3);
        MeshTopology topology = mesh.Topology;
        Assert.Equal(12, topology.Boundary.Length);
        for (int i = 0, corners = mesh.ReferenceOf(0).CornerCount; i < mesh.ElementCount * corners; i++)
        {
            var side = new ElementSide(i / corners, i % corners);
            (int from, int to) = topology.Corners(side);
            Point middle = mesh.Points[from].Towards(mesh.Points[to], 0.5);
            bool outer = middle.X is 0 or 1 || middle.Y is 0 or 1;
            Assert.Equal(side, topology.LeftOf(from, to));
            Assert.Equal(outer, topology.Boundary.Contains(side));
            Assert.Equal(outer ? null : (to, from), topology.Across(side) is { } twin ? topology.Corners(twin) : ((int, int)?)null);
        }
    }
}
