using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Collects the stations of one member, in order along it.</summary>
internal sealed class MemberReport(GroundState state)
{
    private readonly List<MemberStation> stations = [];
    private string[] quantities = [];
    private int piece;

    public GroundState State => state;

    /// <summary>Names the values that every station has, such as N, V and M, or slip and gap.</summary>
    public void Declare(params string[] names) => quantities = names;

    /// <summary>The displacement of a node.</summary>
    public Point DisplacementOf(int node) => new(state.Displacement[NodalField.Displacement][2 * node], state.Displacement[NodalField.Displacement][(2 * node) + 1]);

    /// <summary>The rotation at a node, in radians anticlockwise.</summary>
    public double RotationOf(int node) => state.Displacement[NodalField.Rotation][node] / state.Site.Ground.RotationArm;

    /// <summary>Adds a station at a node. A jump in a value is two stations at one place.</summary>
    public void Add(double distance, int node, params double[] values) => Add(distance, state.Site.Mesh.Points[node], DisplacementOf(node), values);

    public void Add(double distance, Point at, Point displacement, params double[] values) => stations.Add(new MemberStation(piece, distance, at, displacement.X, displacement.Y, values));

    /// <summary>The next station is not joined to the last: there is a gap, or another side begins.</summary>
    public void Break() => piece += stations.Count > 0 && stations[^1].Piece == piece ? 1 : 0;

    public MemberResult Finish(Member member) => new(member, quantities, stations);
}
