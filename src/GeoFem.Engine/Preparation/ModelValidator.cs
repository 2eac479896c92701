using GeoFem.Materials;
using GeoFem.Meshing;
using static System.FormattableString;

namespace GeoFem.Engine;

/// <summary>The checks that need no mesh, so that a slip is reported at once however large the model.</summary>
internal sealed class ModelValidator(Model model, ProblemList problems)
{
    /// <summary>Checks the model, and gives each material's law.</summary>
    /// <exception cref="ModelException">Something is wrong.</exception>
    public Dictionary<string, BoundMaterial> Validate()
    {
        model.Units.Problems().ForEach(problem => problems.Error([.. problem.Path], problem.Cause, problem.Remedy));
        CheckNames("regions", [.. model.Regions.Select(region => region.Name)], isRequired: model.Members.Count == 0 || model.Mesh.Source is not null);
        CheckNames("lines", [.. model.Lines.Select(line => line.Name)], isRequired: false);
        CheckNames("members", [.. model.Members.Select(member => member.Name)], isRequired: false);
        CheckNames("materials", [.. model.Materials.Select(material => material.Name)], isRequired: model.Regions.Count > 0 || model.Members.Count == 0);
        CheckNames("stages", [.. model.Stages.Select(stage => stage.Name)], isRequired: true);
        problems.ThrowIfAny();

        Dictionary<string, BoundMaterial> laws = [];
        foreach (Material material in model.Materials)
        {
            Bind(material, laws);
        }

        CheckRegions();
        CheckWater(model.Water, ["water"]);
        foreach ((string name, Point at) in model.Probes)
        {
            CheckFinite(["probes", name], at.X, at.Y);
        }

        for (int stage = 0; stage < model.Stages.Count; stage++)
        {
            CheckStage(model.Stages[stage], stage);
        }

        if (model.Solver.Tolerance is not (>= 1e-10 and <= 1e-2))
        {
            problems.Error(["solver", "tolerance"], Invariant($"A tolerance of {model.Solver.Tolerance:G6} is out of range."), "Give one from 1e-10 to 0.01.");
        }

        problems.ThrowIfAny();
        return laws;
    }

    private void CheckNames(string key, string[] names, bool isRequired)
    {
        if (isRequired && names.Length == 0)
        {
            problems.Error([key], $"The model has no {key}.", "Add one at least.");
        }

        HashSet<string> seen = [];
        for (int i = 0; i < names.Length; i++)
        {
            if (string.IsNullOrWhiteSpace(names[i]) || !seen.Add(names[i]))
            {
                string[] path = key == "stages" ? ProblemList.StagePath(i, "name") : [key, names[i]];
                problems.Error(path, $"The name '{names[i]}' is empty, or is used twice among the {key}.", "Give each a name of its own.");
            }
        }
    }

    private void Bind(Material material, Dictionary<string, BoundMaterial> laws)
    {
        try
        {
            laws[material.Name] = new BoundMaterial(material.Model, material.Parameters, model.Units.Scale);
            foreach ((Parameter parameter, Quantity? value) in material.Properties)
            {
                if (value is Uniform)
                {
                    _ = BoundMaterial.ValueAt(parameter, value, 0, 0);
                }
            }
        }
        catch (ParameterException fault)
        {
            problems.Error(["materials", material.Name, fault.Parameter], fault.Cause, fault.Remedy);
        }
    }

    private void CheckRegions()
    {
        bool isReady = model.Mesh.Source is not null;
        if (isReady && (model.Mesh.Size is not null || model.Mesh.Refine.Count > 0 || model.Mesh.Mesher != Mesher.Automatic))
        {
            string key = model.Mesh.Size is not null ? "size" : model.Mesh.Refine.Count > 0 ? "refine" : "mesher";
            problems.Error(["mesh", key], $"'{key}' cannot change a mesh that comes from a file.", "Remove it, or remove the file and give each region a shape.");
        }

        if (model.Regions.Count == 0)
        {
            CheckFrame();
        }

        foreach (Region region in model.Regions)
        {
            CheckMaterialName(["regions", region.Name, "material"], region.Material);
            if (!isReady && region.Outline is null)
            {
                problems.Error(["regions", region.Name], $"Region '{region.Name}' has no shape.", "Give it a polygon, a rectangle or a circle, or name a mesh file.");
            }
            else if (isReady && (region.Outline is not null || region.Holes.Count > 0 || region.Size is not null || region.Divisions is not null || region.Element is not null))
            {
                problems.Error(["regions", region.Name], "With a mesh file a region is the group of that name, and takes only a material.", "Remove its shape, size, divisions and element.");
            }
        }

        foreach (Member member in model.Members.Where(member => model.Regions.Any(region => region.Name == member.Name)))
        {
            problems.Error(["members", member.Name], $"'{member.Name}' already names a region, and stages switch both by name.", "Give the member another name.");
        }

        foreach (Line line in model.Lines)
        {
            if (model.Regions.Any(region => region.Name == line.Name))
            {
                problems.Error(["lines", line.Name], $"'{line.Name}' already names the outline of a region.", "Give the line another name.");
            }
            else if (line.Size is not null && line.Vertices.Count == 1)
            {
                problems.Error(["lines", line.Name, "size"], "A line of one point has no edges to size.", "Remove it, or use 'refine' under 'mesh'.");
            }
            else if (isReady && line.Size is not null)
            {
                problems.Error(["lines", line.Name, "size"], "'size' cannot change a mesh that comes from a file.", "Remove it.");
            }
        }
    }

    // With no ground the mesher never runs, and much has nothing to act on.
    private void CheckFrame()
    {
        void Refuse(bool isGiven, params string[] path)
        {
            if (isGiven)
            {
                problems.Error(path, $"'{path[^1]}' acts on ground, and the model has no regions.", "Remove it.");
            }
        }

        Refuse(model.Mesh.Refine.Count > 0, "mesh", "refine");
        Refuse(model.Mesh.Mesher != Mesher.Automatic, "mesh", "mesher");
        Refuse(model.Water is not null, "water");
        foreach ((int index, Stage stage) in model.Stages.Index())
        {
            Refuse(stage.Water is not null, ProblemList.StagePath(index, "water"));
            Refuse(stage is K0Stage or FieldStressStage, ProblemList.StagePath(index, "type", stage.TypeName));
        }

        foreach (Line line in model.Lines)
        {
            CheckFinite(["lines", line.Name], [.. line.Vertices.SelectMany(vertex => (double[])[vertex.At.X, vertex.At.Y, vertex.Via?.X ?? 0, vertex.Via?.Y ?? 0])]);
        }
    }

    private void CheckWater(Water? water, string[] path)
    {
        if (water?.UnitWeight is { } weight && !Bounds.Positive.Contains(weight))
        {
            problems.Error([.. path, "unit_weight"], Invariant($"Water cannot weigh {weight:G6}."), "Give a weight above 0.");
        }

        for (int i = 0; i < water?.Level.Count; i++)
        {
            CheckFinite([.. path, "level"], water.Level[i].X, water.Level[i].Y);
            if (i > 0 && !((water.Level[i].X - water.Level[i - 1].X) * (water.Level[^1].X - water.Level[0].X) > 0))
            {
                problems.Error([.. path, "level"], $"The water level is vertical or turns back at {water.Level[i]}.", "Give its points with x rising, one height for each x.");
            }
        }
    }

    private void CheckStage(Stage stage, int index)
    {
        string[] Path(params string[] keys) => ProblemList.StagePath(index, keys);

        CheckRegionNames(Path("activate"), stage.Activate, orMembers: true);
        CheckRegionNames(Path("deactivate"), stage.Deactivate, orMembers: true);
        CheckRegionNames(Path("release"), stage.Release.Keys);
        CheckRegionNames(Path("materials"), stage.Materials.Keys);
        CheckRegionNames(Path("exclude"), (stage as StrengthReductionStage)?.Exclude ?? [], orMembers: true);
        CheckWater(stage.Water, Path("water"));
        CheckFinite(Path("pseudo_static"), stage.PseudoStatic?.X ?? 0, stage.PseudoStatic?.Y ?? 0);
        foreach (string both in stage.Activate.Intersect(stage.Deactivate))
        {
            problems.Error(Path("deactivate"), $"Region '{both}' is both activated and deactivated.", "To replace its ground, use two stages, or change its material.");
        }

        foreach ((string region, string material) in stage.Materials)
        {
            CheckMaterialName(Path("materials", region), material);
        }

        foreach ((string name, Load? load) in stage.Loads)
        {
            CheckFinite(Path("loads", name), load switch
            {
                LineLoad spread => [.. spread.Sizes.SelectMany(size => new[] { size.Start, size.Middle, size.End })],
                PointLoad force => [force.At.X, force.At.Y, force.X, force.Y, force.Moment],
                _ => [],
            });
            if (load is not null)
            {
                CheckFinite(Path("loads", name, "history"), [.. load.History.SelectMany(point => new[] { point.Time, point.Factor })]);
                LoadCheck.Run(load, stage, model, Path("loads", name), problems);
            }
        }

        foreach ((string line, Movement movement) in stage.Displacements)
        {
            CheckFinite(Path("displacements", line), movement.X ?? 0, movement.Y ?? 0, movement.Rotation ?? 0);
            if (movement is { X: null, Y: null, Rotation: null })
            {
                problems.Error(Path("displacements", line), "The displacement has no direction.", "Give x, y or both.");
            }
        }

        if (stage.Steps is < 1 or > 1_000_000)
        {
            problems.Error(Path("steps"), Invariant($"{stage.Steps} steps are impossible."), "Give 1 to 1000000, or leave it out for automatic steps.");
        }

        if (stage.PseudoStatic is { X: not 0 } && model.Analysis == Analysis.Axisymmetric)
        {
            problems.Warn(Path("pseudo_static"), "In axisymmetry a horizontal acceleration is radial, outward all round.", "For an earthquake, use plane strain.");
        }
    }

    private void CheckRegionNames(string[] path, IEnumerable<string> names, bool orMembers = false)
    {
        orMembers &= model.Members.Count > 0;
        string[] known = [.. model.Regions.Select(region => region.Name), .. orMembers ? model.Members.Select(member => member.Name) : []];
        foreach (string name in names.Except(known))
        {
            problems.Error(path, $"There is no region{(orMembers ? " or member" : "")} '{name}'.", ProblemList.Suggest(name, known, orMembers ? "regions and members" : "regions"));
        }
    }

    private void CheckMaterialName(string[] path, string name)
    {
        if (model.Materials.All(material => material.Name != name))
        {
            problems.Error(path, $"There is no material '{name}'.", ProblemList.Suggest(name, model.Materials.Select(material => material.Name), "materials"));
        }
    }

    private void CheckFinite(string[] path, params double[] numbers)
    {
        if (!Array.TrueForAll(numbers, double.IsFinite))
        {
            problems.Error(path, "A number here is not finite.", "Give ordinary numbers.");
        }
    }
}
