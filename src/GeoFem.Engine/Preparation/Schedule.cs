using GeoFem.Materials;
using GeoFem.Meshing;
using static System.FormattableString;

namespace GeoFem.Engine;

/// <summary>Works out the configuration of every stage from the one before, and refuses changes that make no sense.</summary>
internal sealed class Schedule
{
    private readonly Ground ground;
    private readonly Model model;
    private readonly LineCatalog lines;
    private readonly PartList parts;
    private readonly ProblemList problems;

    public Schedule(Ground ground, LineCatalog lines, IReadOnlyDictionary<string, BoundMaterial> laws, PartList parts, ProblemList problems)
    {
        (this.ground, model, this.lines, this.parts, this.problems) = (ground, ground.Model, lines, parts, problems);
        Start = new Configuration(
            [.. model.Regions.Select(_ => true)],
            [.. model.Regions.Select(region => MaterialNamed(region.Material))],
            [.. model.Regions.Select(_ => 1.0)],
            new WaterTable(model.Water?.Level ?? [], model.Water?.UnitWeight ?? model.Units.WaterWeight),
            Supports())
        {
            ActiveMembers = Array.ConvertAll(parts.All, _ => true),
        };
        problems.ThrowIfAny();

        Stages = new Configuration[model.Stages.Count];
        Configuration before = Start;
        for (int index = 0; index < Stages.Length; index++)
        {
            Stage stage = model.Stages[index];
            Stages[index] = After(before, stage, index, isStressed: !ReferenceEquals(before, Start));
            problems.ThrowIfAny();
            parts.Check(index, Stages[index]);
            if (parts.All.Length == 0)
            {
                SupportCheck.Run(ground, Stages[index], index, problems);
            }

            StageRunner.For(stage).Check(new StagePlan(model, index, Stages[index], laws, parts), problems);
            problems.ThrowIfAny();
            before = stage.LeavesState ? before : Stages[index];
        }
    }

    /// <summary>Everything active, before the first stage.</summary>
    public Configuration Start { get; }

    public Configuration[] Stages { get; }

    private Material MaterialNamed(string name) => model.Materials.First(material => material.Name == name);

    private Restraint[] Supports()
    {
        if (model.Supports is null)
        {
            Restraint[] usual = [new(lines.BoxSide("bottom"), Directions.XY), new(lines.BoxSide("left"), Directions.X), new(lines.BoxSide("right"), Directions.X)];
            return [.. usual.Select(support => new Restraint(Boundary.Uncovered(support.Line, parts.All), support.Directions | Directions.Rotation)).Where(support => support.Line.Edges.Length > 0)];
        }

        return [.. Supported([], model.Supports, ["supports"])];
    }

    // A line that is named loses whatever held it. Supports stay ahead of prescribed displacements, which override them.
    private IEnumerable<Restraint> Supported(Restraint[] before, IReadOnlyDictionary<string, Directions> changes, string[] path)
    {
        List<Restraint> restraints = [.. before.Where(held => !changes.ContainsKey(held.Line.Name))];
        foreach ((string name, Directions directions) in changes)
        {
            MeshLine? line = lines.Find(name, [.. path, name]);
            if (line is not null && directions != Directions.None)
            {
                restraints.Add(new Restraint(line, directions));
                CheckTurns(line, directions.HasFlag(Directions.Rotation), [.. parts.All.Select(_ => true)], [.. path, name]);
            }
            else if (line is not null && path.Length > 1 && !Array.Exists(before, held => held.Line.Name == name))
            {
                problems.Error([.. path, name], $"Line '{name}' is not held, so it cannot be freed.", ProblemList.Suggest(name, before.Select(held => held.Line.Name).Distinct(), "held lines"));
            }
        }

        return restraints.OrderBy(held => held.Movement is not null);
    }

    private void CheckTurns(MeshLine line, bool mustTurn, bool[] members, string[] path)
    {
        bool Turns(Part part, int node) => part.Chain!.Segments.Any(segment => segment.Nodes.Contains(node) && part.TurnsWith(segment, node));

        if (mustTurn && !line.MemberNodes.Any(entry => members[entry.Member] && Turns(parts.All[entry.Member], entry.Node)))
        {
            problems.Error(path, $"Nothing on '{line.Name}' has a rotation: only an active beam does, and not at a free hinge.", "Remove 'rotation'.");
        }
    }

    private Configuration After(Configuration before, Stage stage, int index, bool isStressed)
    {
        bool[] active = [.. before.Active], members = [.. before.ActiveMembers];
        Switch(stage.Activate, active, members, true, ProblemList.StagePath(index, "activate"), index > 0);
        Switch(stage.Deactivate, active, members, false, ProblemList.StagePath(index, "deactivate"), true);
        if (!active.AsSpan().Contains(true) && !members.AsSpan().Contains(true))
        {
            problems.Error(ProblemList.StagePath(index, "deactivate"), $"No region is left in stage '{stage.Name}'.", "Keep one active at least.");
        }

        Material[] materials = [.. before.Materials];
        foreach ((string region, string material) in stage.Materials)
        {
            materials[ground.IndexOf(region)] = MaterialNamed(material);
        }

        WaterTable water = stage.Water is { } given ? new WaterTable(given.Level, given.UnitWeight ?? before.Water.UnitWeight) : before.Water;
        return new Configuration(active, materials, Released(before, active, stage, index, isStressed), water, Restraints(before, active, members, stage, index))
        {
            ActiveMembers = members,
            Loads = Loads(before, active, members, stage, index),
            PseudoStatic = stage.PseudoStatic ?? before.PseudoStatic,
            PseudoStaticStage = stage.PseudoStatic is null ? before.PseudoStaticStage : index,
            PseudoStaticIsScaled = stage.PseudoStatic is null ? before.PseudoStaticIsScaled : stage.Loads.Values.All(load => load is null),
        };
    }

    private void Switch(IReadOnlyList<string> names, bool[] regions, bool[] members, bool on, string[] path, bool warnIfSame)
    {
        foreach (string name in names.Distinct())
        {
            int member = parts.IndexOf(name);
            ref bool isActive = ref member < 0 ? ref regions[ground.IndexOf(name)] : ref members[member];
            if (isActive == on && warnIfSame)
            {
                problems.Warn(path, $"{(member < 0 ? "Region" : "Member")} '{name}' is {(on ? "active" : "inactive")} already.", "Everything starts active; deactivate what comes later in the first stage.");
            }

            isActive = on;
        }
    }

    private double[] Released(Configuration before, bool[] active, Stage stage, int index, bool isStressed)
    {
        double[] released = [.. before.Released.Select((part, region) => before.Active[region] && !active[region] ? 1 : part)];
        foreach ((string name, double part) in stage.Release)
        {
            int region = ground.IndexOf(name);
            bool isDugNow = before.Active[region] && !active[region];
            double least = isDugNow ? 0 : before.Released[region];
            string[] path = ProblemList.StagePath(index, "release", name);
            if (!isStressed)
            {
                problems.Error(path, "The ground has no stress yet, so there is nothing to release.", "Put a k0, field-stress or static stage before the excavation.");
            }
            else if (least == 1)
            {
                problems.Error(path, $"Region '{name}' is neither excavated in this stage nor still partly held.", "Deactivate it in this stage, or remove the release.");
            }
            else if (!(part >= least && part <= 1))
            {
                problems.Error(path, Invariant($"A release of {part:G6} is impossible."), Invariant($"It is the total released so far: give {least:G6} to 1."));
            }

            released[region] = part;
        }

        return released;
    }

    private Restraint[] Restraints(Configuration before, bool[] active, bool[] members, Stage stage, int index)
    {
        IEnumerable<Restraint> kept = Supported(before.Restraints, stage.Supports, ProblemList.StagePath(index, "supports"));
        List<Restraint> restraints = [.. kept.Select(held => held.Movement is null ? held : held with { Movement = default(Movement) })];
        Dictionary<(int Node, Directions Direction), (string Line, double Distance)> moved = [];
        foreach ((string name, Movement movement) in stage.Displacements)
        {
            string[] path = ProblemList.StagePath(index, "displacements", name);
            if (lines.Find(name, path) is not { } line)
            {
                continue;
            }

            if (!line.Edges.Any(edge => edge.ActiveSides(ground, active).Any()) && !line.LoneNodes.Any(node => ground.NodeIsActive(node, active)) && !line.NodesOfMembers(members).Any())
            {
                problems.Error(path, $"Line '{name}' touches no active ground in stage '{stage.Name}'.", "Activate the ground first, or move another line.");
            }

            CheckTurns(line, movement.Rotation is not null, members, path);
            foreach (int node in Constraints.NodesOf(ground, line, active).Concat(line.NodesOfMembers(members)))
            {
                Claim(node, Directions.X, name, movement.X);
                Claim(node, Directions.Y, name, movement.Y);
                Claim(node, Directions.Rotation, name, movement.Rotation);
            }

            restraints.Add(new Restraint(line, (movement.X is null ? 0 : Directions.X) | (movement.Y is null ? 0 : Directions.Y) | (movement.Rotation is null ? 0 : Directions.Rotation), movement));
        }

        return [.. restraints];

        void Claim(int node, Directions direction, string line, double? distance)
        {
            if (distance is null)
            {
                return;
            }

            if (moved.TryGetValue((node, direction), out (string Line, double Distance) rival) && rival.Distance != distance)
            {
                problems.Warn(
                    ProblemList.StagePath(index, "displacements", line),
                    $"Lines '{rival.Line}' and '{line}' move the nodes that they share by different amounts; '{line}' wins.",
                    "List last the line that is to have them.");
            }

            moved[(node, direction)] = (line, distance.Value);
        }
    }

    private PlacedLoad[] Loads(Configuration before, bool[] active, bool[] members, Stage stage, int index)
    {
        List<PlacedLoad> loads = [];
        foreach (PlacedLoad earlier in before.Loads.Where(load => !stage.Loads.ContainsKey(load.Name)))
        {
            loads.Add(Place(earlier, active, members, null));
            if (Acts(earlier) && !Acts(loads[^1]))
            {
                problems.Warn(ProblemList.StagePath(index, "deactivate"), $"Load '{earlier.Name}' goes with the ground that it stood on.", "Set it to null in this stage if that is meant.");
            }
            else if (!Acts(earlier) && Acts(loads[^1]))
            {
                problems.Warn(ProblemList.StagePath(index, "activate"), $"Load '{earlier.Name}' acts again, on the ground that is placed.", "Set it to null if that is not meant.");
            }
        }

        foreach ((string name, Load? load) in stage.Loads)
        {
            string[] path = ProblemList.StagePath(index, "loads", name);
            PlacedLoad? earlier = Array.Find(before.Loads, other => other.Name == name);
            if (load is not null)
            {
                loads.Add(Place(new PlacedLoad(name, load, index) { Sides = earlier?.Sides ?? [], PushesLeft = (earlier?.Load as LineLoad)?.Line == (load as LineLoad)?.Line ? earlier?.PushesLeft : null }, active, members, path));
            }
            else if (earlier is null)
            {
                problems.Error(path, $"There is no load '{name}' to remove.", ProblemList.Suggest(name, before.Loads.Select(other => other.Name), "loads so far"));
            }
        }

        return [.. loads];

        static bool Acts(PlacedLoad load) => load.Sides.Length + load.Spans.Length > 0 || load.Point is not null || load.OnMember is not null;
    }

    // The path is that of a load given in this stage; an earlier one is moved to the active ground without complaint.
    private PlacedLoad Place(PlacedLoad load, bool[] active, bool[] members, string[]? path)
    {
        if (load.Load is PointLoad force)
        {
            MeshLocation? at = ground.Locate(force.At).Cast<MeshLocation?>().FirstOrDefault(place => ground.IsActive(place!.Value.Element, active));
            MemberPoint? onMember = Array.Find(lines.Members!.At(force.At), place => members[place.Member]);
            if (force.Moment != 0 && onMember is not { Turns: true } && path is not null)
            {
                problems.Error([.. path, "moment"], $"No active beam at {force.At} can take the moment of '{load.Name}'.", "Move it onto a beam, away from a free hinge, or onto a footing that can turn.");
            }
            else if (at is null && onMember is null && path is not null)
            {
                problems.Error([.. path, "at"], $"Load '{load.Name}' at {force.At} is outside the active ground.", parts.All.Length > 0 ? "Move it onto the ground, or onto an active beam or bar." : "Move it onto the ground.");
            }

            return load with { Point = onMember is null ? at : null, OnMember = onMember, Sides = [] };
        }

        string name = ((LineLoad)load.Load).Line;
        if (lines.Find(name, [.. path ?? [], "line"]) is not { } line)
        {
            return load;
        }

        // A pressure that is buried later keeps pushing the way it did.
        HashSet<ElementSide> earlier = [.. load.Sides];
        List<ElementSide> sides = [];
        foreach (LineEdge edge in line.Edges)
        {
            ElementSide[] choices = [.. edge.ActiveSides(ground, active)];
            sides.AddRange(choices.Length == 2 && load.Load is PressureLoad ? choices.Where(earlier.Contains).Take(1) : choices.Take(1));
            if (path is not null && choices.Length == 2 && load.Load is PressureLoad && !choices.Any(earlier.Contains))
            {
                problems.Error(path, $"Line '{name}' has active ground on both sides at {ground.EndsOf(choices[0]).From}, so a pressure has no direction.", "Give a traction instead, or excavate one side.");
                return load;
            }
        }

        // Members carry what no ground does. Where several overlap, they share their nodes, so one is enough.
        MemberSpan[] spans =
        [
            .. line.Spans.Where(span => members[span.Member] && !new LineEdge(span.Segment.Left, span.Segment.Right).ActiveSides(ground, active).Any())
                .DistinctBy(span => span.IsReversed ? (span.Segment.Nodes[^1], span.Segment.Nodes[0]) : (span.Segment.Nodes[0], span.Segment.Nodes[^1])),
        ];
        if (sides.Count + spans.Length == 0 && path is not null)
        {
            problems.Error([.. path, "line"], $"Line '{name}' has no edge on active ground{(parts.All.Length > 0 ? " or along an active beam or bar" : "")}.",
                "The sides left, right, bottom and top are those of the whole mesh; draw the surface you mean under 'lines'.");
        }

        // A pressure pushes a member the way that it pushes, or pushed, the ground on its line. Failing that, a drawn line is pushed to its right.
        bool pushesLeft = sides.Count > 0 ? line.Edges.Any(edge => edge.Left == sides[0]) : load.PushesLeft ?? model.Lines.All(own => own.Name != name);
        return load with { Sides = [.. sides], Spans = spans, PushesLeft = pushesLeft };
    }
}
