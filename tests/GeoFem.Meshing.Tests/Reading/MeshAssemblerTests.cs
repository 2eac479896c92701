using static GeoFem.Meshing.Tests.MeshTexts;

namespace GeoFem.Meshing.Tests;

public class MeshAssemblerTests
{
    private const string Nodes = "*NODE\n1,0,0\n2,2,0\n3,0,2\n4,1,0\n5,1,1\n6,0,1\n7,2,2\n8,2,1\n9,1,2\n10,1,1\n";

    [Theory]
    [MemberData(nameof(SampleMeshes.Shapes), MemberType = typeof(SampleMeshes))]
    public void Clockwise_curved_elements_are_turned_with_all_their_nodes(ElementShape shape)
    {
        Mesh mesh = SampleMeshes.Grid(shape, 3, SampleMeshes.Ring);
        int type = new[] { 2, 9, 23, 3, 16, 10 }[(int)shape];
        MeshFileContents file = Read(
            $"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{mesh.NodeCount}\n{string.Concat(mesh.Points.Select((p, i) => $"{i} {-p.X:R} {p.Y:R} 5\n"))}$EndNodes\n"
            + $"$Elements\n{mesh.ElementCount}\n{string.Concat(mesh.Shapes.Select((_, e) => $"{e} {type} 0 {string.Join(' ', mesh.NodesOf(e).ToArray())}\n"))}$EndElements");
        Assert.Equal(mesh.ElementCount, file.Turned);
        Assert.Equal(MeshStatistics.Of(mesh).Area, MeshStatistics.Of(file.Mesh).Area, 1e-12);
        Assert.Equal(MeshStatistics.Of(mesh).SmallestJacobianRatio, MeshStatistics.Of(file.Mesh).SmallestJacobianRatio, 1e-12);
    }

    [Fact]
    public void A_collapsed_quadratic_quadrilateral_is_a_triangle() =>
        Assert.Equal([2, 0, 1, 5, 3, 4], Read(Nodes + "*ELEMENT,TYPE=CPE8\n1,1,2,3,3,4,5,3,6").Mesh.ElementNodes);

    [Theory]
    [InlineData("CPE3\n2,2,7,3", "another order")]
    [InlineData("CPE6\n2,2,7,3,8,9,10", "but not the node at [1, 1]")]
    [InlineData("CPE3\n2,2,7,5\n3,5,7,3", "but not the edge")]
    public void Neighbours_must_share_whole_edges(string neighbour, string cause) =>
        Assert.Contains(cause, Assert.Throws<MeshException>(() => Read(Nodes + "*ELEMENT,TYPE=CPE6\n1,1,2,3,4,5,6\n*ELEMENT,TYPE=" + neighbour)).Cause);

    [Theory]
    [InlineData(ElementShape.Tri3)]
    [InlineData(ElementShape.Tri6)]
    [InlineData(ElementShape.Quad4)]
    [InlineData(ElementShape.Quad8)]
    public void A_node_set_is_the_edges_of_the_line_it_traces(ElementShape shape)
    {
        Mesh mesh = SampleMeshes.Grid(shape, 8, p => new Point(8 * p.X, 8 * p.Y));
        (int Edges, int Lone) Curve(Func<Point, bool> test)
        {
            string members = string.Join(",", Enumerable.Range(1, mesh.NodeCount).Where(label => test(mesh.Points[label - 1])));
            MeshCurve curve = Read($"{ToAbaqus(mesh)}*NSET,NSET=S\n{members}").Mesh.Curves["S"];
            return (curve.Edges.Length, curve.LoneNodes.Length);
        }

        Assert.Equal((16, 0), Curve(p => p.X == 0 || p.Y == 0));
        Assert.Equal((8, 1), Curve(p => p.Y == 0 || p == new Point(4, 4)));
        Assert.Equal((16, 0), Curve(p => p.Y == 0 || p.X == 4));
        Assert.Equal((16, 0), Curve(p => Math.Max(Math.Abs(p.X - 4), Math.Abs(p.Y - 4)) == 2));
        Assert.Equal(16, Curve(p => Math.Max(Math.Abs(p.X - 4), Math.Abs(p.Y - 4)) <= 2).Edges);
        Assert.Equal((32, mesh.NodeCount - (32 * mesh.ReferenceOf(0).Order)), Curve(_ => true));
    }
}
