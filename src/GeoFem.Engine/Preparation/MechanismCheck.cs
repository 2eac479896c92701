using GeoFem.Meshing;
using static System.FormattableString;
using Term = (int Variable, double Factor);

namespace GeoFem.Engine;

/// <summary>
/// What <see cref="SupportCheck"/> is to ground alone, for a model with members. Each body of ground is taken as
/// rigid, and a motion is sought that strains no element of a member and moves no held unknown.
/// </summary>
internal sealed class MechanismCheck
{
    private readonly GroundState state;
    private readonly Ground ground;
    private readonly Numbering numbering;
    private readonly Linkage linkage = new();
    private readonly Pieces pieces;
    private readonly DisjointSets bodies;
    private readonly Dictionary<int, int> firstVariableOfBody = [];
    private readonly Dictionary<int, Term[]> own = [];

    // For each unknown that is a displacement of ground, twice its node plus its axis; otherwise -1.
    private readonly int[] placeOf;

    private MechanismCheck(GroundState state, Pieces pieces)
    {
        (this.state, this.pieces, ground, numbering) = (state, pieces, state.Site.Ground, state.System.Numbering);
        bodies = new DisjointSets(new int[pieces.FirstElements.Count]);
        Array.Fill(placeOf = new int[numbering.UnknownCount], -1);
        FindBodies();
        foreach (int unknown in state.System.Held)
        {
            linkage.Forbid(TermsOf(unknown));
        }

        foreach (NumberedBlock numbered in numbering.Blocks)
        {
            if (numbered.Block is PartBlock block)
            {
                ForbidStrain(block, numbered);
            }
        }
    }

    /// <summary>Goes through the stages on a state of its own, solving nothing.</summary>
    public static void Run(Site site, Machine machine)
    {
        using var state = new GroundState(site, () => throw new InvalidOperationException("A check solves nothing."), machine);
        var pieces = new Pieces(site.Ground);
        (Numbering? Numbering, int[]? Held) passed = default;
        for (int stage = 0; stage < site.Model.Stages.Count; stage++)
        {
            using GroundState? copy = site.Model.Stages[stage].LeavesState ? state.Clone() : null;
            GroundState entered = copy ?? state;
            new StageRun(stage, entered, null).Enter(entered);
            if (passed != (entered.System.Numbering, entered.System.Held))
            {
                passed = (entered.System.Numbering, entered.System.Held);
                new MechanismCheck(entered, pieces).Refuse(stage);
                site.Problems.ThrowIfAny();
            }
        }
    }

    /// <summary>The members and regions that have an unknown, in words.</summary>
    public static string OwnersOf(int unknown, GroundState state) => string.Join(" and ", state.System.Numbering.Blocks
        .Where(numbered => numbered.Unknowns.Where((first, i) => unknown >= first && unknown < first + numbered.Sizes[i % numbered.Sizes.Length]).Any())
        .Select(numbered => numbered.Block is SolidBlock solid
            ? $"region '{state.Site.Model.Regions[solid.Elements.Region].Name}'"
            : $"member '{state.Site.Model.Members[Array.IndexOf(state.PartBlocks, numbered.Block)].Name}'")
        .Distinct());

    private static IEnumerable<int> UnknownsOf(NumberedBlock block, int element) =>
        block.Sizes.SelectMany((size, slot) => Enumerable.Range(block.Unknowns[(element * block.Sizes.Length) + slot], size));

    private bool IsActive(int element) => ground.IsActive(element, state.Configuration.Active);

    // Pieces with an edge in common are one body. Bodies with a node in common are pinned there.
    private void FindBodies()
    {
        foreach ((int a, int b) in pieces.Neighbours)
        {
            if (IsActive(pieces.FirstElements[a]) && IsActive(pieces.FirstElements[b]))
            {
                bodies.Join(a, b);
            }
        }

        foreach (int body in Enumerable.Range(0, pieces.FirstElements.Count).Where(piece => IsActive(pieces.FirstElements[piece]) && bodies.Find(piece) == piece))
        {
            firstVariableOfBody[body] = linkage.NewVariable();
            for (int more = ground.Model.Analysis == Analysis.Axisymmetric ? 0 : 2; more > 0; more--)
            {
                _ = linkage.NewVariable();
            }
        }

        int[] unknownOf = numbering.UnknownsOf(NodalField.Displacement);
        for (int node = 0; node < unknownOf.Length; node++)
        {
            if (ground.NodeIsActive(node, state.Configuration.Active))
            {
                (placeOf[unknownOf[node]], placeOf[unknownOf[node] + 1]) = (2 * node, (2 * node) + 1);
            }
        }

        foreach (int node in pieces.SharedNodes)
        {
            foreach (int element in ground.Mesh.Topology.ElementsAt(node))
            {
                for (int axis = 0, body = bodies.Find(pieces.Of[element]); axis < 2 && IsActive(element) && body != BodyAt(node); axis++)
                {
                    linkage.Forbid(RigidMotion(BodyAt(node), node, axis).Concat(RigidMotion(body, node, axis).Select(term => (term.Variable, -term.Factor))));
                }
            }
        }
    }

    private int BodyAt(int node)
    {
        ReadOnlySpan<int> elements = ground.Mesh.Topology.ElementsAt(node);
        while (!IsActive(elements[0]))
        {
            elements = elements[1..];
        }

        return bodies.Find(pieces.Of[elements[0]]);
    }

    // The variables of a body are its movements in y and in x, and its turn times the model's size. A ring has only the first.
    private Term[] RigidMotion(int body, int node, int axis)
    {
        int first = firstVariableOfBody[body];
        Point arm = ground.Mesh.Points[node] - ground.Mesh.Points[ground.Mesh.NodesOf(pieces.FirstElements[body])[0]];
        double size = (ground.High - ground.Low).Length;
        return ground.Model.Analysis == Analysis.Axisymmetric ? (axis == 0 ? [] : [(first, 1)])
            : axis == 0 ? [(first + 1, 1), (first + 2, -arm.Y / size)]
            : [(first, 1), (first + 2, arm.X / size)];
    }

    private Term[] TermsOf(int unknown) => placeOf[unknown] is >= 0 and int place
        ? RigidMotion(BodyAt(place / 2), place / 2, place % 2)
        : own.GetValueOrDefault(unknown) ?? (own[unknown] = [(linkage.NewVariable(), 1)]);

    private void ForbidStrain(PartBlock block, NumberedBlock numbered)
    {
        double[] arms = [.. block.Slots.SelectMany(field => Enumerable.Repeat(field == NodalField.Rotation ? ground.RotationArm : 1, field.Size))];
        double[] matrix = new double[block.Size * block.Size];
        for (int element = 0; element < block.Count; element++)
        {
            Array.Clear(matrix);
            block.ElasticStiffness(element, matrix);
            for (int i = 0; i < matrix.Length; i++)
            {
                matrix[i] /= arms[i / block.Size] * arms[i % block.Size];
            }

            linkage.ForbidStrain(matrix, [.. UnknownsOf(numbered, element).Select(TermsOf)]);
        }
    }

    private void Refuse(int stage)
    {
        if (linkage.FirstFree is not (>= 0 and int free))
        {
            return;
        }

        double MovementOf(int unknown) => placeOf[unknown] >= 0 || own.ContainsKey(unknown) ? linkage.ValueOf(TermsOf(unknown), free) : 0;
        double[] motion = [.. Enumerable.Range(0, placeOf.Length).Select(MovementOf)];
        double still = 1e-6 * motion.Max(Math.Abs);

        bool Moves(NumberedBlock block) => Enumerable.Range(0, block.Block.Count).SelectMany(element => UnknownsOf(block, element))
            .Any(unknown => Math.Abs(motion[unknown]) > still && (block.Block is SolidBlock || placeOf[unknown] < 0));

        ElementBlock[] moving = [.. numbering.Blocks.Where(Moves).Select(numbered => numbered.Block)];
        moving = Array.TrueForAll(moving, block => block is BoundaryBlock) ? moving : Array.FindAll(moving, block => block is not BoundaryBlock);
        string[] regions = [.. moving.OfType<SolidBlock>().Select(block => ground.Model.Regions[block.Elements.Region].Name).Distinct()];
        string[] names = regions.Length > 0 ? regions : [.. moving.Select(block => ground.Model.Members[Array.IndexOf(state.PartBlocks, block)].Name)];
        Point near = numbering.PositionOf(Enumerable.Range(0, motion.Length).MaxBy(unknown => Math.Abs(motion[unknown])));
        string kind = regions.Length > 0 ? "region" : "member";
        state.Site.Problems.Error(
            stage == 0 ? [kind + "s", names[0]] : ProblemList.StagePath(stage),
            $"In stage '{ground.Model.Stages[stage].Name}' nothing holds {kind} '{string.Join("', '", names)}' (near {near}): it is free to {Describe(motion, still)}.",
            "Add supports, join it to something that is held, or deactivate it.");
    }

    private string Describe(double[] motion, double still)
    {
        (Point At, Point Moved)[] nodes = [.. numbering.UnknownsOf(NodalField.Displacement).Index()
            .Where(node => node.Item >= 0 && Math.Max(Math.Abs(motion[node.Item]), Math.Abs(motion[node.Item + 1])) > still)
            .Select(node => (ground.Mesh.Points[node.Index], new Point(motion[node.Item], motion[node.Item + 1])))];
        if (nodes.Length == 0)
        {
            return "spin";
        }

        (Point at, Point moved) = nodes[0];
        (Point otherAt, Point otherMoved) = nodes.MaxBy(node => (moved - node.Moved).Length);
        if ((moved - otherMoved).Length <= still)
        {
            return Math.Abs(moved.X) <= still ? "move up and down"
                : Math.Abs(moved.Y) <= still ? "move sideways"
                : Invariant($"move at {double.RadiansToDegrees(Math.Atan(moved.Y / moved.X)):0.#} degrees to the x axis");
        }

        Point arm = otherAt - at, change = otherMoved - moved;
        double turn = ((arm.X * change.Y) - (arm.Y * change.X)) / ((arm.X * arm.X) + (arm.Y * arm.Y));
        bool isRigid = nodes.All(node => (new Point(moved.X - (turn * (node.At.Y - at.Y)), moved.Y + (turn * (node.At.X - at.X))) - node.Moved).Length <= 10 * still);
        double Tidy(double coordinate) => Math.Abs(coordinate) <= ground.Tolerance ? 0 : coordinate;
        return isRigid ? $"turn about {new Point(Tidy(at.X - (moved.Y / turn)), Tidy(at.Y + (moved.X / turn)))}" : "fold at its hinges";
    }
}
