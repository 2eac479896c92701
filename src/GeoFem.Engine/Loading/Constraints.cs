using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The unknowns that a configuration holds, how far they move, and which line each one's reaction counts for.</summary>
internal sealed class Constraints
{
    private readonly string[] names;
    private readonly List<Claim> claims = [];
    private readonly double rotationArm;

    public Constraints(Ground ground, Configuration configuration, Numbering numbering)
    {
        int[] unknownOf = numbering.UnknownsOf(NodalField.Displacement);
        int[]? turnOf = numbering.Has(NodalField.Rotation) ? numbering.UnknownsOf(NodalField.Rotation) : null;
        rotationArm = ground.RotationArm;
        names = [.. configuration.Restraints.Select(restraint => restraint.Line.Name).Distinct()];
        Dictionary<int, List<Claim>> claimsOn = [];
        for (int index = 0; index < configuration.Restraints.Length; index++)
        {
            Restraint restraint = configuration.Restraints[index];
            int line = Array.IndexOf(names, restraint.Line.Name);
            foreach ((int node, Point facing) in Facing(ground, restraint.Line, configuration.Active).Concat(restraint.Line.NodesOfMembers(configuration.ActiveMembers).Select(node => (node, default(Point)))))
            {
                for (int axis = 0; axis < 3; axis++)
                {
                    if (((int)restraint.Directions & (1 << axis)) == 0 || (axis == 2 && !(turnOf?[node] >= 0)))
                    {
                        continue;
                    }

                    // The newest prescribed displacement takes an unknown from supports and from older ones.
                    int unknown = axis == 2 ? turnOf![node] : unknownOf[node] + axis;
                    if (!claimsOn.TryGetValue(unknown, out List<Claim>? rivals) || (restraint.Movement is not null && rivals[0].Restraint != index))
                    {
                        claimsOn[unknown] = rivals = [];
                    }

                    rivals.Add(new Claim(unknown, axis, index, line, axis == 0 ? facing.X : axis == 1 ? facing.Y : 0));
                }
            }
        }

        foreach ((int unknown, List<Claim> rivals) in claimsOn)
        {
            // At a corner, the force in each direction goes to the line that faces that way.
            double total = rivals.Sum(claim => claim.Share);
            claims.AddRange(rivals.Select(claim => claim with { Share = total > 0 ? claim.Share / total : 1.0 / rivals.Count }));
            Movement? movement = configuration.Restraints[rivals[0].Restraint].Movement;
            Movements[unknown] = (rivals[0].Axis == 0 ? movement?.X : rivals[0].Axis == 1 ? movement?.Y : rotationArm * movement?.Rotation) ?? 0;
        }

        for (int node = 0; node < unknownOf.Length && ground.Model.Analysis == Analysis.Axisymmetric; node++)
        {
            if (unknownOf[node] >= 0 && ground.Mesh.Points[node].X <= ground.Tolerance)
            {
                Movements[unknownOf[node]] = 0;
                if (turnOf?[node] is >= 0 and int turn)
                {
                    Movements[turn] = 0;
                }
            }
        }

        FarField.HoldRays(numbering, Movements);
    }

    /// <summary>Every held unknown, with its movement during the stage.</summary>
    public Dictionary<int, double> Movements { get; } = [];

    /// <summary>The nodes of a line that belong to active ground, some of them more than once.</summary>
    public static IEnumerable<int> NodesOf(Ground ground, MeshLine line, bool[] active) => Facing(ground, line, active).Select(entry => entry.Node);

    /// <summary>The total reaction of each line, from the internal and the external force.</summary>
    public Dictionary<string, Reaction> Reactions(double[] internalForce, double[] externalForce)
    {
        double[] totals = new double[3 * names.Length];
        bool[] turns = new bool[names.Length];
        foreach (Claim claim in claims)
        {
            turns[claim.Line] |= claim.Axis == 2;
            totals[(3 * claim.Line) + claim.Axis] += claim.Share * (internalForce[claim.Unknown] - externalForce[claim.Unknown]);
        }

        return names.Index().ToDictionary(line => line.Item, line => new Reaction(totals[3 * line.Index], totals[(3 * line.Index) + 1], turns[line.Index] ? rotationArm * totals[(3 * line.Index) + 2] : null));
    }

    // Each node of each active side, with the length of the side times the square of its normal in x and in y.
    private static IEnumerable<(int Node, Point Facing)> Facing(Ground ground, MeshLine line, bool[] active)
    {
        foreach (ElementSide side in line.Edges.SelectMany(edge => edge.ActiveSides(ground, active)))
        {
            (Point from, Point to) = ground.EndsOf(side);
            double dx = to.X - from.X, dy = to.Y - from.Y, length = Math.Sqrt((dx * dx) + (dy * dy));
            foreach (int node in ground.Cuts?.HeldWith(side, ground, active) ?? ground.NodesOf(side))
            {
                yield return (node, new Point(dy * dy / length, dx * dx / length));
            }
        }

        foreach (int node in line.LoneNodes.Where(node => ground.NodeIsActive(node, active)))
        {
            yield return (node, default);
        }
    }

    private sealed record Claim(int Unknown, int Axis, int Restraint, int Line, double Share);
}
