using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The fields of a state over the whole mesh. Stress at a node is the mean of what the active elements round it extrapolate.</summary>
internal sealed class FieldRecovery
{
    private static readonly string[] Axes = ["x", "y"], TensorComponents = ["xx", "yy", "zz", "xy"];

    private readonly GroundState state;
    private readonly Mesh mesh;
    private readonly List<Field> nodeFields = [];
    private readonly Dictionary<string, double[]> elementScalars = [];
    private readonly double[] nodeStress, elementStress;
    private readonly int[] elementsAtNode;

    private FieldRecovery(GroundState state)
    {
        (this.state, mesh) = (state, state.Site.Mesh);
        (nodeStress, elementStress, elementsAtNode) = (new double[4 * mesh.NodeCount], new double[4 * mesh.ElementCount], new int[mesh.NodeCount]);
        double[] region = Scalar("region"), material = Scalar("material");
        foreach (SolidBlock block in state.ActiveBlocks)
        {
            Material used = state.Configuration.Materials[block.Elements.Region];
            int materialIndex = state.Site.Model.Materials.Index().First(entry => entry.Item.Name == used.Name).Index;
            foreach (int element in block.Elements.InMesh)
            {
                (region[element], material[element]) = (block.Elements.Region, materialIndex);
            }

            AddStateVariables(block);
        }

        // Patches of one colour share no node, so the sums need no locks and do not depend on the threads.
        NumberedBlock[] blocks = state.System.Numbering.Blocks;
        state.System.Assembler.ForEachPatch((patch, _) =>
        {
            if (blocks[patch.Block].Block is SolidBlock solid)
            {
                AddStresses(solid, patch);
            }
        });
        Span<Voigt> stresses = MemoryMarshal.Cast<double, Voigt>(nodeStress.AsSpan());
        for (int node = 0; node < stresses.Length; node++)
        {
            stresses[node] = (1.0 / Math.Max(1, elementsAtNode[node])) * stresses[node];
        }

        nodeFields.Add(new Field("displacement", Axes, state.Displacement[NodalField.Displacement].ToArray()));
        nodeFields.Add(new Field("stress", TensorComponents, nodeStress));
        if (state.Configuration.Water is { IsDry: false } water)
        {
            nodeFields.Add(new Field("pore_pressure", [], mesh.Points.Select((at, node) => elementsAtNode[node] > 0 ? water.PressureAt(at) : 0).ToArray()));
        }
    }

    /// <summary>Copies the fields of a state as it is now.</summary>
    public static FieldRecovery Of(GroundState state)
    {
        _ = state.System;
        using Profile.Scope scope = state.Machine.Profile.Time(Phase.Recover);
        return new FieldRecovery(state);
    }

    /// <summary>The fields, with those of a mechanism if there is one: its movement, scaled to a largest of one.</summary>
    public StageFields With(double[]? mechanism)
    {
        using Profile.Scope scope = state.Machine.Profile.Time(Phase.Recover);
        if (mechanism is not null)
        {
            var movement = new NodalValues(mesh);
            state.System.Numbering.AddToMesh(movement, 1 / new StateReader(state, mechanism).Farthest(withDisplacement: false).Distance, mechanism);
            nodeFields.Add(new Field("mechanism", Axes, movement[NodalField.Displacement]));
        }

        List<int> active = new(mesh.ElementCount);
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            if (state.Site.Ground.IsActive(element, state.Configuration.Active))
            {
                active.Add(element);
            }
        }

        Field[] elementFields = [new("element_stress", TensorComponents, elementStress), .. elementScalars.Select(entry => new Field(entry.Key, [], entry.Value))];
        return new StageFields(mesh, active.ToArray(), nodeFields, elementFields);
    }

    private double[] Scalar(string name) => elementScalars.TryGetValue(name, out double[]? values) ? values : elementScalars[name] = new double[mesh.ElementCount];

    private unsafe void AddStateVariables(SolidBlock block)
    {
        StressLaw law = block.Material.Law;
        if (law.Strength == StrengthRule.Unlimited && law.StateVariables.Count == 0)
        {
            return;
        }

        double[] yielded = Scalar("yielded");
        double[][] variables = [.. law.StateVariables.Select(Scalar)];
        int points = block.PointsPerElement;
        state.Machine.Team.ForRanges(block.Count, 4096, (first, end, _) =>
        {
            for (int index = first; index < end; index++)
            {
                int element = block.Elements.InMesh[index];
                for (int point = 0; point < points; point++)
                {
                    yielded[element] += block.History.HasYielded(index, point) ? 1.0 / points : 0;
                    for (int variable = 0; variable < variables.Length; variable++)
                    {
                        variables[variable][element] += block.History.At(index, point)[(4 + variable) * ElementBlock.Lanes] / points;
                    }
                }
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddStresses(SolidBlock block, Patch patch)
    {
        SolidFormulation formulation = block.Elements.Formulation;
        Span<Voigt> atPoints = stackalloc Voigt[SolidFormulation.MostPoints];
        Span<Voigt> atNodes = MemoryMarshal.Cast<double, Voigt>(nodeStress.AsSpan()), means = MemoryMarshal.Cast<double, Voigt>(elementStress.AsSpan());
        double area = formulation.Reference.IsTriangle ? 0.5 : 4;
        for (int index = patch.FirstBatch * ElementBlock.Lanes; index < Math.Min(block.Count, patch.EndBatch * ElementBlock.Lanes); index++)
        {
            int element = block.Elements.InMesh[index];
            block.ReadStresses(index, atPoints);
            for (int point = 0; point < formulation.PointCount; point++)
            {
                means[element] += (formulation.Rule.Weights[point] / area) * atPoints[point];
            }

            ReadOnlySpan<int> nodes = mesh.NodesOf(element);
            for (int a = 0; a < nodes.Length; a++)
            {
                atNodes[nodes[a]] += StateReader.Extrapolate(formulation, atPoints, a);
                elementsAtNode[nodes[a]]++;
            }
        }
    }
}
