using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>The parts of a model, in the order of its members: makes them, places them and checks their stages.</summary>
internal sealed class PartList
{
    private readonly Model model;
    private readonly ProblemList problems;

    /// <exception cref="ModelException">A member, or an action on one, is wrong.</exception>
    public PartList(Model model, ProblemList problems)
    {
        (this.model, this.problems) = (model, problems);
        All = [.. model.Members.Select(Create).OfType<Part>()];
        problems.ThrowIfAny();
        for (int stage = 0; stage < model.Stages.Count; stage++)
        {
            foreach ((string name, IReadOnlyDictionary<string, ParameterValue> actions) in model.Stages[stage].Members)
            {
                string[] path = ProblemList.StagePath(stage, "members", name);
                if (IndexOf(name) is >= 0 and int index)
                {
                    MemberType type = MemberCatalog.Find(model.Members[index].Type)!;
                    Guard(path, () => ParameterCheck.Run($"In a stage, a {type.Name}", type.Actions, actions));
                }
                else
                {
                    problems.Error(path, $"There is no member '{name}'.", ProblemList.Suggest(name, model.Members.Select(member => member.Name), "members"));
                }
            }
        }

        problems.ThrowIfAny();
    }

    public Part[] All { get; }

    /// <summary>The position of a member; -1 if there is none of that name.</summary>
    public int IndexOf(string name) => Array.FindIndex(All, part => part.Name == name);

    /// <summary>What a stage does to a part; null if nothing.</summary>
    public MemberSettings? ActionsOn(Part part, int stage) =>
        model.Stages[stage].Members.TryGetValue(part.Name, out IReadOnlyDictionary<string, ParameterValue>? actions) ? new(part.Settings.Member, model, actions) : null;

    /// <summary>Places every part, and gives the ground the mesh that results.</summary>
    public void Place(Ground ground, LineCatalog lines)
    {
        var layout = new Layout(ground, lines, All, problems);
        foreach (IGrouping<int, Part> turn in All.GroupBy(part => part.Turn).OrderBy(turn => turn.Key))
        {
            foreach (Part part in turn)
            {
                Guard(part.Path, () => part.Place(layout));
            }

            problems.ThrowIfAny();
        }

        ground.Mesh = layout.Finish();
        lines.Members = new MemberPlaces(ground, All);
    }

    public void Check(int stage, Configuration configuration)
    {
        for (int index = 0; index < All.Length; index++)
        {
            (Part part, MemberSettings? actions) = (All[index], ActionsOn(All[index], stage));
            string[] path = actions is null ? part.Path : ProblemList.StagePath(stage, "members", part.Name);
            if (actions is not null && !configuration.ActiveMembers[index])
            {
                problems.Error(path, $"Member '{part.Name}' is not active in this stage.", "Activate it here or earlier.");
            }

            Guard(path, () => part.Check(stage, configuration, actions, problems));
        }
    }

    private Part? Create(Member member)
    {
        string[] path = ["members", member.Name];
        if (MemberCatalog.Find(member.Type) is not { } type)
        {
            problems.Error([.. path, "type"], $"There is no type of member '{member.Type}'.", ProblemList.Suggest(member.Type, MemberCatalog.All.Select(known => known.Name), "types"));
            return null;
        }

        Part? part = null;
        Guard(path, () =>
        {
            ParameterCheck.Run($"A {type.Name}", type.Parameters, member.Parameters);
            part = type.Create(new MemberSettings(member, model, member.Parameters));
        });
        return part;
    }

    private void Guard(string[] path, Action action)
    {
        try
        {
            action();
        }
        catch (ParameterException fault)
        {
            problems.Error([.. path, fault.Parameter], fault.Cause, fault.Remedy);
        }
    }
}
