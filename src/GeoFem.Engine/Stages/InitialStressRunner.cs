using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Gives the active ground a stress and moves nothing. Whatever that leaves out of balance is applied by the next stage.</summary>
internal abstract class InitialStressRunner : StageRunner
{
    // Out of balance by less than this part of the forces at every node, and in all, is not worth a warning.
    private const double Negligible = 0.02;

    public override void Check(StagePlan plan, ProblemList problems)
    {
        Stage stage = plan.Stage;
        foreach (string line in stage.Displacements.Where(entry => entry.Value is not { X: null or 0, Y: null or 0, Rotation: null or 0 }).Select(entry => entry.Key))
        {
            problems.Error(plan.Path("displacements", line), $"A {stage.TypeName} stage moves nothing.", "Move the line in a static stage after it; here it can only be held, with 0.");
        }

        if (stage.Steps > 1)
        {
            problems.Warn(plan.Path("steps"), $"A {stage.TypeName} stage sets its stress at once, whatever the steps.", "Remove 'steps'.");
        }
    }

    public sealed override StageReport Run(StageRun run, bool wantsFields)
    {
        GroundState state = run.State;
        run.Enter(state);
        EquationSystem system = state.System;
        bool isExact;
        using (state.Machine.Profile.Time(Phase.Setup))
        {
            isExact = SetStress(state);
        }

        state.Imbalance = new NodalValues(state.Site.Mesh);
        LetMembersTakeUp(run);
        double[] external = state.ExternalForce(), given = run.InternalForce();
        if (isExact)
        {
            double[] error = new double[system.Count];
            Vectors.Subtract(error, given, state.PartBlocks.Length > 0 ? state.ExternalForce(weighsMembers: false) : external);
            Array.ForEach(system.Held, unknown => error[unknown] = 0);
            system.Numbering.AddToMesh(state.Imbalance, 1, error);
            Vectors.AddScaled(external, 1, error);
        }

        double[] carried = run.SettleStresses();
        Vectors.Subtract(given, given, carried);
        string[] path = ProblemList.StagePath(run.Index);
        if (Vectors.Norm(given) > 1e-6 * Vectors.Norm(carried))
        {
            string names = string.Join("', '", state.ActiveBlocks.Where(block => block.IsYielding).Select(block => run.Model.Regions[block.Elements.Region].Name).Distinct()
                .Concat(run.Model.Members.Where((_, member) => state.PartBlocks[member] is { IsYielding: true }).Select(member => member.Name)));
            state.Site.Problems.Warn(path, $"The initial stress exceeds the strength in '{names}', and is returned to the yield surface.", "Check K0 or the stress given against the strength.");
        }

        var probe = new Balance(system, carried, new LoadPath(external), 1, Negligible);
        double imbalance = probe.Evaluate() ? probe.LocalError() : double.PositiveInfinity;

        // A smooth imbalance shrinks at each node as the mesh is refined, but its sum does not.
        if (imbalance > 1 || probe.Residual.Sum(Math.Abs) > Negligible * carried.Sum(Math.Abs))
        {
            state.Site.Problems.Warn(
                path,
                "The initial stress is not in equilibrium with the weight, loads and supports; the next stage will move the ground to make up for it.",
                "Follow it with an empty static stage, and reset the displacements after that.");
        }

        Outcome outcome = run.Rest(carried, external);
        state.IsBalanced = imbalance * Negligible < 1e-9;
        return Applied(run, outcome, wantsFields);
    }

    /// <summary>Sets the stress of every active block. True if it is in equilibrium but for the error of quadrature.</summary>
    protected abstract bool SetStress(GroundState state);

    // The initial stress acts across interfaces, and on springs and far fields, as it does on supports.
    private static void LetMembersTakeUp(StageRun run)
    {
        GroundState state = run.State;
        if (state.PartBlocks.OfType<PartBlock>().ToArray() is { Length: > 0 } blocks)
        {
            InterfaceForces.SetFromStress(state);
            double[] force = state.ExternalForce(weighsMembers: false);
            Vectors.Subtract(force, force, run.InternalForce());
            var outOfBalance = new NodalValues(state.Site.Mesh);
            state.System.Numbering.AddToMesh(outOfBalance, 1, force);
            BoundaryBlock.TakeUp(state, outOfBalance, () =>
            {
                Array.ForEach(blocks, block => block.TakeUp(outOfBalance));
                InterfaceForces.TakeUp(state, outOfBalance);
            });
        }
    }
}

/// <summary>Vertical stress from the overburden, and horizontal stresses of K0 times that.</summary>
internal sealed class K0Runner : InitialStressRunner
{
    protected override bool SetStress(GroundState state)
    {
        var overburden = new Overburden(state.Site.Ground, state.Configuration);
        foreach (SolidBlock block in state.ActiveBlocks)
        {
            Quantity? given = state.Configuration.Materials[block.Elements.Region].K0;
            block.SetStress((element, point) =>
            {
                Point at = block.Elements.PositionOf(element, point);
                double vertical = -overburden.At(at);
                Span<double> constants = stackalloc double[block.Material.Law.ConstantCount];
                block.Constants.Read(element, point, constants);
                double horizontal = vertical * (given?.At(at.X, at.Y) ?? block.Material.Law.DefaultK0(constants, -vertical));
                return new Voigt(horizontal, vertical, state.Site.Model.Analysis == Analysis.PlaneStress ? 0 : horizontal, 0);
            });
        }

        int[] unknownOf = state.System.Numbering.UnknownsOf(NodalField.Displacement);
        bool[] isHeld = state.System.IsHeld;
        var byMembers = new Directions[unknownOf.Length];
        foreach (BoundaryBlock boundary in state.PartBlocks.OfType<BoundaryBlock>())
        {
            boundary.MarkHeld(byMembers);
        }

        return Overburden.IsLevel(state.Site.Ground, state.Configuration, node => byMembers[node] | (isHeld[unknownOf[node]] ? Directions.X : 0) | (isHeld[unknownOf[node] + 1] ? Directions.Y : 0));
    }
}

/// <summary>The stress that the stage gives.</summary>
internal sealed class FieldStressRunner(FieldStressStage stage) : InitialStressRunner
{
    public override void Check(StagePlan plan, ProblemList problems)
    {
        base.Check(plan, problems);
        if (plan.Model.Analysis == Analysis.PlaneStress && stage.ZZ is not Uniform { Value: 0 })
        {
            problems.Error(plan.Path("stress", "zz"), "Plane stress has no stress out of the plane.", "Remove zz, or use plane strain.");
        }

        if (!double.IsFinite(stage.XX.At(0, 0) + stage.YY.At(0, 0) + stage.ZZ.At(0, 0) + stage.XY.At(0, 0)))
        {
            problems.Error(plan.Path("stress"), "A stress here is not finite.", "Give ordinary numbers.");
        }
    }

    protected override bool SetStress(GroundState state)
    {
        foreach (SolidBlock block in state.ActiveBlocks)
        {
            block.SetStress((element, point) =>
            {
                (double x, double y) = block.Elements.PositionOf(element, point);
                return new Voigt(stage.XX.At(x, y), stage.YY.At(x, y), stage.ZZ.At(x, y), stage.XY.At(x, y));
            });
        }

        return false;
    }
}
