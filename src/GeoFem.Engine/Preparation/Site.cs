using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A model made ready to run: meshed, scheduled and checked in every stage. Nothing in it changes during the run.</summary>
internal sealed class Site : IDisposable
{
    private (int Group, int Index)[]? groupOf;

    /// <exception cref="ModelException">The model cannot be run.</exception>
    public Site(Model model, Machine machine)
    {
        Laws = new ModelValidator(model, Problems).Validate();
        Parts = new PartList(model, Problems);
        Mesh mesh;
        using (machine.Profile.Time(Phase.Mesh))
        {
            mesh = ModelMesher.MeshOf(model, Parts, machine.Cancel);
        }

        using Profile.Scope scope = machine.Profile.Time(Phase.Setup);
        Ground = new Ground(model, mesh, Problems);
        var lines = new LineCatalog(Ground, Problems);
        Parts.Place(Ground, lines);
        ProbesOnMembers = model.Probes.ToDictionary(probe => probe.Key, probe => lines.Members!.At(probe.Value));
        Probes = [.. model.Probes.Select(probe => (probe.Key, probe.Value, Locate(probe.Key, probe.Value)))];
        Schedule = new Schedule(Ground, lines, Laws, Parts, Problems);
        Elements = Group(machine);
        CheckMaterialsInPlace(machine);
        Problems.ThrowIfAny();
        if (Parts.All.Length > 0)
        {
            // It has a profile of its own, since its time is counted here already.
            MechanismCheck.Run(this, machine with { Profile = new Profile() });
        }
    }

    public ProblemList Problems { get; } = new();

    public IReadOnlyDictionary<string, BoundMaterial> Laws { get; }

    public PartList Parts { get; }

    public Ground Ground { get; }

    public Model Model => Ground.Model;

    public Mesh Mesh => Ground.Mesh;

    public Schedule Schedule { get; }

    /// <summary>The elements by region and shape.</summary>
    public SolidElements[] Elements { get; }

    public (string Name, Point At, IReadOnlyList<MeshLocation> Places)[] Probes { get; }

    public Dictionary<string, MemberPoint[]> ProbesOnMembers { get; }

    /// <summary>Which of <see cref="Elements"/> has an element of the mesh, and where.</summary>
    public (int Group, int Index) GroupOf(int element) => (groupOf ??= Invert())[element];

    public void Dispose()
    {
        foreach (SolidElements elements in Elements)
        {
            elements.Dispose();
        }
    }

    private (int, int)[] Invert()
    {
        var places = new (int, int)[Mesh.ElementCount];
        for (int group = 0; group < Elements.Length; group++)
        {
            int[] inMesh = Elements[group].InMesh;
            for (int index = 0; index < inMesh.Length; index++)
            {
                places[inMesh[index]] = (group, index);
            }
        }

        return places;
    }

    private IReadOnlyList<MeshLocation> Locate(string name, Point at)
    {
        IReadOnlyList<MeshLocation> places = Ground.Locate(at);
        if (places.Count == 0 && ProbesOnMembers[name].Length == 0)
        {
            Problems.Error(["probes", name], $"Probe '{name}' at {at} is outside the mesh.", Model.Regions.Count == 0 ? "Move it onto a beam or a bar." : $"Move it into the ground, which lies between {Ground.Low} and {Ground.High}.");
        }

        return places;
    }

    private SolidElements[] Group(Machine machine)
    {
        const int ShapeCount = (int)ElementShape.Quad9 + 1;
        var groups = new List<int>?[Model.Regions.Count * ShapeCount];
        for (int element = 0; element < Mesh.ElementCount; element++)
        {
            (groups[(Ground.RegionOf[element] * ShapeCount) + (int)Mesh.Shapes[element]] ??= []).Add(element);
        }

        var formulations = new SolidFormulation?[ShapeCount];
        List<SolidElements> result = [];
        for (int key = 0; key < groups.Length; key++)
        {
            if (groups[key] is { } elements)
            {
                SolidFormulation formulation = formulations[key % ShapeCount] ??= new((ElementShape)(key % ShapeCount), Model.Analysis, Model.Mesh);
                result.Add(new SolidElements(Mesh, key / ShapeCount, [.. elements], formulation, machine.Team));
            }
        }

        return [.. result];
    }

    // A parameter that varies is checked at every point where some stage uses it.
    private void CheckMaterialsInPlace(Machine machine)
    {
        foreach (SolidElements elements in Elements)
        {
            Configuration[] stages = [.. Schedule.Stages.Where(stage => stage.Active[elements.Region])];
            foreach (Material material in stages.Select(stage => stage.Materials[elements.Region]).DistinctBy(material => material.Name))
            {
                try
                {
                    CheckInPlace(elements, material, machine);
                }
                catch (ParameterException fault)
                {
                    Problems.Error(["materials", material.Name, fault.Parameter], fault.Cause, fault.Remedy);
                }
            }

            foreach (Configuration stage in stages.Where(stage => !stage.Water.IsDry).DistinctBy(stage => (stage.Water, stage.Materials[elements.Region].Name)))
            {
                WarnIfAfloat(elements, stage.Materials[elements.Region], stage.Water);
            }

            if (Model.Stages.Any(stage => stage is StrengthReductionStage or LimitLoadStage) && Model.Analysis != Analysis.PlaneStress && Locks(elements.Formulation))
            {
                Problems.Warn(["mesh", "element"], $"These {elements.Formulation.Reference.Name} elements lock in plastic flow, so they overestimate the factor sought.", "Use tri6, tri15 or the default quadrilaterals.");
            }
        }
    }

    private bool Locks(SolidFormulation formulation) => formulation.Reference.Shape switch
    {
        ElementShape.Tri3 => true,
        ElementShape.Quad4 => Model.Mesh.Quad4 == Quad4Formulation.Plain,
        ElementShape.Quad8 => Model.Mesh.Quad8 == Quad8Integration.Full,
        _ => false,
    };

    private void CheckInPlace(SolidElements elements, Material material, Machine machine)
    {
        new PointConstants(elements, Laws[material.Name], machine.Team).Dispose();
        foreach ((Parameter parameter, Quantity? value) in material.Properties)
        {
            for (int point = 0; value is not (null or Uniform) && point < elements.InMesh.Length * elements.Formulation.PointCount; point++)
            {
                Point at = elements.PositionOf(point / elements.Formulation.PointCount, point % elements.Formulation.PointCount);
                _ = BoundMaterial.ValueAt(parameter, value, at.X, at.Y);
            }

            WarnIfUncovered(elements, material, parameter.Name, value);
        }

        foreach ((string name, ParameterValue value) in material.Parameters)
        {
            WarnIfUncovered(elements, material, name, value as Quantity);
        }
    }

    private void WarnIfUncovered(SolidElements elements, Material material, string parameter, Quantity? data)
    {
        if (data is not (null or Uniform) && !Enumerable.Range(0, elements.InMesh.Length).Select(element => elements.PositionOf(element, 0)).Any(at => data.Covers(at.X, at.Y)))
        {
            string cause = $"Region '{Model.Regions[elements.Region].Name}' lies outside the data for {parameter}, so it takes the values at their edge.";
            Problems.Warn(["materials", material.Name, parameter], cause, "Check their coordinates: y is a level, and rises upward.");
        }
    }

    private void WarnIfAfloat(SolidElements elements, Material material, WaterTable water)
    {
        for (int element = 0; element < elements.InMesh.Length; element++)
        {
            Point at = elements.PositionOf(element, 0);
            if (water.PressureAt(at) > 0 && water.WeightOf(material, at) < water.UnitWeight)
            {
                Problems.Warn(["materials", material.Name], $"Material '{material.Name}' is lighter than the water that it lies in, so it is buoyed up.", "Give its total weight, not the submerged one, as saturated_weight.");
                return;
            }
        }
    }
}
