using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// A pair of nodes on one edge of an interface. Integrating at the nodes leaves the pairs uncoupled, so tractions
/// do not oscillate however stiff the joint is (Schellekens and de Borst 1993).
/// </summary>
/// <param name="Face">Its edge.</param>
/// <param name="Index">Its place along the side of the ground.</param>
/// <param name="At">Where it is.</param>
/// <param name="Normal">The unit normal out of the ground.</param>
/// <param name="Area">The area that it stands for.</param>
internal sealed record JointPoint(Face Face, int Index, Point At, Point Normal, double Area)
{
    // A node on the axis may stand for no area at all, but must not be left loose.
    private const double LeastShare = 1e-6;

    public int Inner => Face.Inner[Index];

    public int Outer => Face.Outer[Index];

    /// <summary>The direction of positive slip of the outer node: clockwise round the ground, the same from either side of a joint.</summary>
    public Point Along => new(Normal.Y, -Normal.X);

    /// <summary>Its area as a part of that of its edge.</summary>
    public double Share { get; init; }

    /// <summary>Whether its area is too small for its traction to mean anything.</summary>
    public bool IsOnAxis => Share < 1e-3;

    /// <summary>How far it is along the line.</summary>
    public double Distance { get; init; }

    /// <summary>1 on the left of a member or support, -1 on its right, 0 between ground and ground.</summary>
    public int Side { get; init; }

    /// <summary>The points of a face. Their areas and normals are the nodal forces of a unit pressure, so a uniform stress passes exactly.</summary>
    public static JointPoint[] Of(Ground ground, Face face)
    {
        var map = new ElementMap(ground.Whole, face.Side.Element, stackalloc Point[ReferenceElement.MostNodes]);
        ReferenceElement reference = map.Reference;
        int[] locals = [.. reference.Edge(face.Side.Edge)];
        Point from = reference.Nodes[locals[0]], to = reference.Nodes[locals[^1]], along = to - from, chord = map.Chord(face.Side.Edge);
        Span<double> shape = stackalloc double[ReferenceElement.MostNodes], unused = stackalloc double[ReferenceElement.MostNodes];
        var areas = new Point[locals.Length];
        foreach ((double t, double weight) in IntegrationRule.Line(reference.Order + 2))
        {
            Point local = from.Towards(to, (1 + t) / 2);
            (Point offset, Point dXi, Point dEta) = map.Evaluate(local);
            double ring = weight / 2 * (ground.Model.Analysis == Analysis.Axisymmetric ? 2 * Math.PI * (map.Origin.X + offset.X) : 1);
            double dx = (dXi.X * along.X) + (dEta.X * along.Y), dy = (dXi.Y * along.X) + (dEta.Y * along.Y);
            reference.Evaluate(local, shape, unused, unused);
            for (int i = 0; i < locals.Length; i++)
            {
                areas[i] = new Point(areas[i].X + (ring * shape[locals[i]] * dy), areas[i].Y - (ring * shape[locals[i]] * dx));
            }
        }

        double total = areas.Sum(area => area.Length), length = chord.Length;
        var outward = new Point(chord.Y / length, -chord.X / length);
        return [.. areas.Select((area, i) =>
        {
            Point at = ground.Whole.Points[ground.Whole.NodesOf(face.Side.Element)[locals[i]]];
            double size = area.Length;
            return area.Dot(outward) > LeastShare * total
                ? new JointPoint(face, i, at, new Point(area.X / size, area.Y / size), size) { Share = size / total }
                : new JointPoint(face, i, at, outward, LeastShare * total) { Share = LeastShare };
        })];
    }
}
