using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Refuses a stage in which some body of ground could slide or turn without straining. A touch at one node holds nothing.</summary>
internal static class SupportCheck
{
    public static void Run(Ground ground, Configuration configuration, int stage, ProblemList problems)
    {
        // Pieces are few, so the bodies of a stage are found without visiting its elements.
        Border[] borders = [.. ground.Borders.Where(border => ground.IsActive(border.Side.Element, configuration.Active))];
        int[] pieces = [.. borders.Select(border => ground.PieceOf[border.Side.Element]).Distinct().Order()];
        var bodies = new DisjointSets(new int[pieces.Length]);
        int PieceAt(int element) => Array.BinarySearch(pieces, ground.PieceOf[element]);

        foreach (Border border in borders.Where(border => ground.IsActive(border.Across, configuration.Active)))
        {
            bodies.Join(PieceAt(border.Side.Element), PieceAt(border.Across));
        }

        Hold[] holds = [.. pieces.Select(_ => new Hold())];
        foreach (Restraint restraint in configuration.Restraints)
        {
            foreach (int node in Constraints.NodesOf(ground, restraint.Line, configuration.Active))
            {
                foreach (int element in ground.Mesh.Topology.ElementsAt(node))
                {
                    if (ground.IsActive(element, configuration.Active))
                    {
                        holds[bodies.Find(PieceAt(element))].Add(ground.Mesh.Points[node], restraint.Directions);
                    }
                }
            }
        }

        for (int body = 0; body < pieces.Length; body++)
        {
            if (bodies.Find(body) == body && holds[body].Freedom(ground) is { } freedom)
            {
                string[] names = [.. pieces.Where((_, piece) => bodies.Find(piece) == body).Select(piece => ground.Model.Regions[ground.RegionOf[piece]].Name).Distinct()];
                Point near = ground.Mesh.Points[ground.Mesh.NodesOf(pieces[body])[0]];
                problems.Error(
                    stage == 0 ? ["regions", names[0]] : ProblemList.StagePath(stage),
                    $"In stage '{ground.Model.Stages[stage].Name}' no support holds region '{string.Join("', '", names)}' (near {near}): it is free to {freedom}.",
                    "Add supports, join it along an edge to ground that is held, or deactivate it.");
            }
        }
    }

    /// <summary>The extent of the nodes of a body that are held in x, and of those held in y.</summary>
    private sealed class Hold
    {
        private double lowY = double.PositiveInfinity, highY = double.NegativeInfinity, lowX = double.PositiveInfinity, highX = double.NegativeInfinity;

        public void Add(Point at, Directions directions)
        {
            if ((directions & Directions.X) != 0)
            {
                (lowY, highY) = (Math.Min(lowY, at.Y), Math.Max(highY, at.Y));
            }

            if ((directions & Directions.Y) != 0)
            {
                (lowX, highX) = (Math.Min(lowX, at.X), Math.Max(highX, at.X));
            }
        }

        // A ring can only move along its axis.
        public string? Freedom(Ground ground) =>
            highX < lowX ? "move up and down"
            : ground.Model.Analysis == Analysis.Axisymmetric ? null
            : highY < lowY ? "move sideways"
            : Math.Max(highX - lowX, highY - lowY) <= ground.Tolerance ? "turn"
            : null;
    }
}
