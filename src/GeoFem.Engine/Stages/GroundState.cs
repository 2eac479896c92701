using GeoFem.Materials;
using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>Everything that one stage hands to the next: the active elements with their stresses, the displacement, and the forces that are held over.</summary>
internal sealed class GroundState : IDisposable
{
    private readonly Func<ILinearSolver> newSolver;
    private readonly List<SolidBlock> placed = [];
    private EquationSystem? system;

    public GroundState(Site site, Func<ILinearSolver> newSolver, Machine machine)
    {
        (Site, this.newSolver, Machine) = (site, newSolver, machine);
        Configuration = site.Schedule.Start with { Active = new bool[site.Model.Regions.Count] };
        Blocks = new SolidBlock?[site.Elements.Length];
        PartBlocks = new PartBlock?[site.Parts.All.Length];
        (Displacement, Imbalance, LastExternal) = (new(site.Mesh), new(site.Mesh), new(site.Mesh));
    }

    private GroundState(GroundState original)
        : this(original.Site, original.newSolver, original.Machine)
    {
        (Configuration, IsBalanced, Time) = (original.Configuration, original.IsBalanced, original.Time);
        (Displacement, Imbalance, LastExternal) = (original.Displacement.Clone(), original.Imbalance.Clone(), original.LastExternal.Clone());
        (Unreleased, LoadFactors) = (original.Unreleased.ToDictionary(held => held.Key, held => held.Value.Clone()), new(original.LoadFactors));
        Blocks = Array.ConvertAll(original.Blocks, block => block?.Clone());
        PartBlocks = Array.ConvertAll(original.PartBlocks, block => block?.Clone());
    }

    public Site Site { get; }

    public Machine Machine { get; }

    public Configuration Configuration { get; private set; }

    /// <summary>For each group of <see cref="Site.Elements"/>, its block while it is active.</summary>
    public SolidBlock?[] Blocks { get; }

    /// <summary>For each member, its block while it has one.</summary>
    public PartBlock?[] PartBlocks { get; }

    public NodalValues Displacement { get; set; }

    /// <summary>The quadrature error of a level K0 state. It is held as a force, so that ground at rest stays at rest.</summary>
    public NodalValues Imbalance { get; set; }

    /// <summary>The external force at the end of the latest stage.</summary>
    public NodalValues LastExternal { get; private set; }

    /// <summary>For each partly released region, the force that it put on the ground round it when it was dug.</summary>
    public Dictionary<int, NodalValues> Unreleased { get; } = [];

    /// <summary>The factor on the loads of a stage, by its position, where it was a limit-load stage.</summary>
    public Dictionary<int, double> LoadFactors { get; } = [];

    /// <summary>The time that has passed.</summary>
    public double Time { get; set; }

    /// <summary>Whether the latest stage ended in an equilibrium that lasts.</summary>
    public bool IsBalanced { get; set; }

    public IEnumerable<SolidBlock> ActiveBlocks => Blocks.OfType<SolidBlock>();

    public EquationSystem System => system ??= new EquationSystem(Site.Mesh, [.. ActiveBlocks, .. PartBlocks.OfType<PartBlock>()], newSolver, Machine);

    /// <summary>An independent copy to try things on. This state gives up its equations, so that two factors are never held at once.</summary>
    public GroundState Clone()
    {
        DropSystem();
        return new GroundState(this);
    }

    /// <summary>Excavates, places and changes materials. Placed ground is free of stress and has not moved.</summary>
    public void Enter(int stage)
    {
        Configuration next = Site.Schedule.Stages[stage];
        HoldExcavationForces(next);
        placed.Clear();
        for (int group = 0; group < Blocks.Length; group++)
        {
            int region = Site.Elements[group].Region;
            BoundMaterial? law = next.Active[region] ? Site.Laws[next.Materials[region].Name] : null;
            if (law != Blocks[group]?.Material)
            {
                Replace(group, law);
            }

            Blocks[group]?.History.ForgetYielding();
        }

        Configuration = next;
        foreach (int member in Enumerable.Range(0, PartBlocks.Length).OrderBy(member => Site.Parts.All[member] is Boundary))
        {
            Part part = Site.Parts.All[member];
            PartBlock? block = part.Enter(new PartStage(this, next.ActiveMembers[member], Site.Parts.ActionsOn(part, stage)) { Index = stage }, PartBlocks[member]);
            if (block != PartBlocks[member])
            {
                DropSystem();
                PartBlocks[member] = block is { Count: > 0 } ? block : null;
            }
        }

        // What no active element has any more starts from zero when it comes back.
        System.Numbering.ClearUnnumbered(Displacement);
    }

    /// <summary>The committed state along each active member.</summary>
    public Dictionary<string, MemberResult> ReportMembers()
    {
        Dictionary<string, MemberResult> results = [];
        for (int member = 0; member < PartBlocks.Length; member++)
        {
            if (Configuration.ActiveMembers[member] && PartBlocks[member] is { } block)
            {
                var report = new MemberReport(this);
                block.Report(report);
                results[Site.Model.Members[member].Name] = report.Finish(Site.Model.Members[member]);
            }
        }

        return results;
    }

    /// <summary>Takes the present stress as the initial one of the ground that this stage placed, where its material asks for one.</summary>
    public void Preconsolidate()
    {
        foreach (SolidBlock block in placed.Where(block => block.Material.NeedsInitialStress))
        {
            block.SetStress(block.StressAt);
        }
    }

    /// <summary>Adds the work of the laws since the last call to a detailed profile.</summary>
    public void TallyLaws()
    {
        foreach (SolidBlock block in ActiveBlocks.Where(_ => Machine.Profile.IsDetailed))
        {
            string name = Configuration.Materials[block.Elements.Region].Name;
            Tally sum = Machine.Profile.Materials.GetValueOrDefault(name), more = block.TakeLawTally();
            Machine.Profile.Materials[name] = new Tally(sum.Ticks + more.Ticks, sum.Calls + more.Calls, sum.Work + more.Work);
        }
    }

    public void ResetDisplacements() => Displacement = new NodalValues(Site.Mesh);

    /// <summary>Takes over the movement and the external force of a path that has ended.</summary>
    public void Keep(Balance balance)
    {
        balance.Aim(balance.CommittedFactor);
        System.Numbering.AddToMesh(Displacement, 1, balance.Travel);
        System.Numbering.AddToMesh(LastExternal = new NodalValues(Site.Mesh), 1, balance.External);
    }

    /// <summary>The external force of the present configuration: on everything, or on one region; with the weight of members or without.</summary>
    public double[] ExternalForce(int? region = null, bool weighsMembers = true)
    {
        EquationSystem equations = System;
        using Profile.Scope scope = Machine.Profile.Time(Phase.Setup);
        var loading = new ExternalForce(Site.Ground, Configuration, equations) { Region = region, WeighsMembers = weighsMembers && region is null };
        double[] force = new double[equations.Count];
        double shaking = Configuration.PseudoStaticIsScaled ? LoadFactors.GetValueOrDefault(Configuration.PseudoStaticStage, 1) : 1;
        loading.SetBodyForce(force, withGravity: true, new Acceleration(shaking * Configuration.PseudoStatic.X, shaking * Configuration.PseudoStatic.Y));
        Array.ForEach(Configuration.Loads, load => loading.AddLoad(force, load, LoadFactors.GetValueOrDefault(load.Stage, 1)));
        if (region is null)
        {
            loading.AddWaterOnSupports(force);
            equations.Numbering.AddToVector(force, 1, Imbalance);
            foreach ((int dug, NodalValues support) in Unreleased)
            {
                equations.Numbering.AddToVector(force, 1 - Configuration.Released[dug], support);
            }
        }

        return force;
    }

    /// <summary>Adds the force that a load's name had in an earlier configuration, if it acted at the same place.</summary>
    public void AddReplacedLoad(double[] force, PlacedLoad load, Configuration before)
    {
        if (Array.Find(before.Loads, other => other.Name == load.Name) is { } old && old.Sides.SequenceEqual(load.Sides) && old.Point == load.Point
            && old.Spans.SequenceEqual(load.Spans) && (old.OnMember?.Shares ?? []).SequenceEqual(load.OnMember?.Shares ?? []))
        {
            new ExternalForce(Site.Ground, Configuration, System).AddLoad(force, old, LoadFactors.GetValueOrDefault(old.Stage, 1));
        }
    }

    public void Dispose()
    {
        DropSystem();
        foreach (SolidBlock block in ActiveBlocks)
        {
            block.Dispose();
        }
    }

    private void DropSystem()
    {
        system?.Dispose();
        system = null;
    }

    private void Replace(int group, BoundMaterial? law)
    {
        using Profile.Scope scope = Machine.Profile.Time(Phase.Setup);
        DropSystem();
        using SolidBlock? old = Blocks[group];
        SolidBlock? block = Blocks[group] = law is null ? null : new SolidBlock(Site.Elements[group], law, Machine);
        if (old is not null && block is not null)
        {
            block.SetStress(old.StressAt);
        }
        else if (block is not null)
        {
            placed.Add(block);
        }
    }

    private void HoldExcavationForces(Configuration next)
    {
        for (int region = 0; region < next.Active.Length; region++)
        {
            if (next.Released[region] == 1)
            {
                Unreleased.Remove(region);
            }
            else if (IsDug(region))
            {
                Unreleased[region] = SupportBy(region);
                InterfaceForces.AddSupportBy(this, region, next.Active, Unreleased[region]);
            }
        }

        NodalValues[] held = [.. Unreleased.Values];
        foreach (SolidElements elements in Site.Elements.Where(elements => IsDug(elements.Region)))
        {
            Array.ForEach(elements.InMesh, element => Vacate(element, next, held));
        }

        bool IsDug(int region) => Configuration.Active[region] && !next.Active[region];
    }

    // What a region puts on its nodes: its loads less its internal force, and what is left from an earlier excavation of it.
    private NodalValues SupportBy(int region)
    {
        double[] force = ExternalForce(region), own = new double[force.Length];
        System.Assembler.Sum(own, (block, batch, workspace) =>
        {
            bool isDug = block is SolidBlock solid && solid.Elements.Region == region;
            if (isDug)
            {
                block.CommittedForce(batch, workspace);
            }

            return isDug;
        });
        Vectors.Subtract(force, force, own);
        if (Unreleased.TryGetValue(region, out NodalValues? earlier))
        {
            System.Numbering.AddToVector(force, 1 - Configuration.Released[region], earlier);
        }

        var support = new NodalValues(Site.Mesh);
        System.Numbering.AddToMesh(support, 1, force);
        return support;
    }

    // Forgets what belonged to an element that is dug, so that nothing of it comes back with a later fill.
    private void Vacate(int element, Configuration next, NodalValues[] held)
    {
        foreach (int node in Site.Ground.Cuts is null ? Site.Mesh.NodesOf(element) : [.. Site.Mesh.NodesOf(element), .. Site.Ground.Whole.NodesOf(element)])
        {
            Imbalance.Clear(NodalField.Displacement, node);
            if (!Site.Ground.NodeStands(node, next.Active))
            {
                Forget(NodalField.Displacement, node);
            }
        }

        for (int mode = 2 * element; mode < (2 * element) + 2; mode++)
        {
            Imbalance.Clear(NodalField.IncompatibleMode, mode);
            Forget(NodalField.IncompatibleMode, mode);
        }

        void Forget(NodalField field, int place)
        {
            foreach (NodalValues support in held)
            {
                support.Clear(field, place);
            }
        }
    }
}
