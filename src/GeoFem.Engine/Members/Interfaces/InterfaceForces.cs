using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The forces of all interfaces together, where an initial stress is set or ground is dug.</summary>
internal static class InterfaceForces
{
    // The part of the largest pressure on an edge by which the stress carried to one of its nodes may be wrong.
    private const double ExtrapolationError = 0.01;

    /// <summary>Gives every point the traction of the stress in the ground beside it, and forgets its past.</summary>
    public static void SetFromStress(GroundState state)
    {
        Span<Voigt> atPoints = stackalloc Voigt[SolidFormulation.MostPoints];
        foreach ((InterfaceBlock block, int element, JointPoint point) in PointsOf(state))
        {
            ElementSide side = point.Face.Side;
            (int group, int index) = state.Site.GroupOf(side.Element);
            SolidBlock solid = state.Blocks[group]!;
            solid.ReadStresses(index, atPoints);
            Voigt stress = StateReader.Extrapolate(solid.Elements.Formulation, atPoints, state.Site.Mesh.ReferenceOf(side.Element).Edge(side.Edge)[point.Index]);
            Point n = point.Normal, traction = new((stress.XX * n.X) + (stress.XY * n.Y), (stress.XY * n.X) + (stress.YY * n.Y));
            block.Set(element, new JointState { Pressure = -traction.Dot(n), Shear = traction.Dot(point.Along) });
        }
    }

    /// <summary>
    /// Corrects those tractions by the least that leaves only what the unsplit mesh would have out of balance. The
    /// nodes at one place form a small network; where joints cross it has a loop, which statics alone cannot resolve.
    /// </summary>
    public static void TakeUp(GroundState state, NodalValues outOfBalance)
    {
        double[] force = outOfBalance[NodalField.Displacement];
        int[] unknownOf = state.System.Numbering.UnknownsOf(NodalField.Displacement);
        Dictionary<Face, double> largest = PointsOf(state).GroupBy(entry => entry.Point.Face)
            .ToDictionary(face => face.Key, face => face.Max(entry => Math.Abs(entry.Block.StateAt(entry.Element).Pressure)));
        foreach (var place in PointsOf(state).GroupBy(entry => entry.Point.At))
        {
            int[] nodes = [.. place.Select(entry => entry.Point.Inner).Concat(place.Select(entry => entry.Point.Outer)).Distinct()];
            (int From, int To, double Weight)[] links = [.. place.Select(entry => (Array.IndexOf(nodes, entry.Point.Inner), Array.IndexOf(nodes, entry.Point.Outer), entry.Point.Area))];
            double[][] flows = [.. Enumerable.Range(0, 2).Select(axis =>
                Flows(links, Array.ConvertAll(nodes, node => force[(2 * node) + axis]), Array.ConvertAll(nodes, node => state.System.IsHeld[unknownOf[node] + axis])))];
            foreach ((int link, (InterfaceBlock block, int element, JointPoint point)) in place.Index())
            {
                var traction = new Point(flows[0][link], flows[1][link]);
                JointState now = block.StateAt(element);
                JointState balanced = now with { Pressure = now.Pressure - traction.Dot(point.Normal), Shear = now.Shear + traction.Dot(point.Along) };

                // Where the joint can carry the stress, an error of the mesh is not to make it fail, as it would at the surface.
                JointState carried = Carried(block.Joints[element], now);
                bool holds = Math.Abs(carried.Pressure - now.Pressure) + Math.Abs(carried.Shear - now.Shear) <= ExtrapolationError * largest[point.Face];
                block.Set(element, holds ? Carried(block.Joints[element], balanced) : balanced);
            }
        }
    }

    /// <summary>Adds what the points that go with a region put on the nodes that stay.</summary>
    public static void AddSupportBy(GroundState state, int region, bool[] next, NodalValues support)
    {
        Ground ground = state.Site.Ground;
        foreach ((InterfaceBlock block, int element, JointPoint point) in PointsOf(state))
        {
            Face face = point.Face;
            if (face.Exists(ground, next) || ground.RegionOf[ground.IsActive(face.Side.Element, next) ? face.Across : face.Side.Element] != region)
            {
                continue;
            }

            for (int i = 0; i < 4; i++)
            {
                int node = i < 2 ? point.Inner : point.Outer;
                support[NodalField.Displacement][(2 * node) + (i % 2)] -= ground.NodeStands(node, next) ? block.ForceOf(element)[i] : 0;
            }
        }
    }

    private static JointState Carried(Joint joint, JointState state) => joint.Settled(state) with { Gap = 0, Wear = 0, Broken = 0 };

    private static IEnumerable<(InterfaceBlock Block, int Element, JointPoint Point)> PointsOf(GroundState state) =>
        state.PartBlocks.OfType<InterfaceBlock>().SelectMany(block => block.Joints.Select((joint, element) => (block, element, joint.Point)));

    // The flow for unit weight in each link that drains the sources. A network that nothing holds drains into its first node.
    private static double[] Flows((int From, int To, double Weight)[] links, double[] sources, bool[] isHeld)
    {
        int count = sources.Length;
        var networks = new DisjointSets(new int[count]);
        double[][] matrix = [.. sources.Select(_ => new double[count])];
        foreach ((int from, int to, double weight) in links)
        {
            networks.Join(from, to);
            (matrix[from][from], matrix[to][to]) = (matrix[from][from] + weight, matrix[to][to] + weight);
            matrix[from][to] = matrix[to][from] -= weight;
        }

        int[] held = [.. Enumerable.Range(0, count).Where(node => isHeld[node]).Select(networks.Find)];
        int[] free = [.. Enumerable.Range(0, count).Where(node => !isHeld[node] && (networks.Find(node) != node || held.Contains(node)))];
        foreach (int pivot in free)
        {
            foreach (int row in free.Where(row => row != pivot))
            {
                double multiple = matrix[row][pivot] / matrix[pivot][pivot];
                Vectors.AddScaled(matrix[row], -multiple, matrix[pivot]);
                sources[row] -= multiple * sources[pivot];
            }
        }

        double Potential(int node) => free.Contains(node) ? sources[node] / matrix[node][node] : 0;
        return Array.ConvertAll(links, link => Potential(link.To) - Potential(link.From));
    }
}
