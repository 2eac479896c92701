using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>What the shared return must know of a law's surfaces and state.</summary>
/// <param name="Form">What the surfaces are written in.</param>
/// <param name="Surfaces">A bit for each surface that is present, of at most twelve.</param>
/// <param name="Implicit">A bit for each state variable that is solved for with the stress; the surfaces see the others as they were at the start.</param>
/// <param name="BackStress">The first of four implicit state variables xx, yy, zz, xy that the deviator is measured from, or -1.</param>
internal readonly record struct SurfaceLayout(StressForm Form, uint Surfaces = 1, uint Implicit = 0, int BackStress = -1)
{
    /// <summary>Whether the potential of the first surface is a smooth cone that is not round. For the isotropic forms.</summary>
    public bool HasShapedPotential { get; init; }

    public bool IsIsotropic => Form is StressForm.Invariants or StressForm.Principal;
}

/// <summary>
/// A law on the shared return. Its constants are the two of <see cref="IsotropicElasticity"/>, its own, those of
/// <see cref="Overstress"/> and those of its basis; its state is its own, then that of its basis.
/// </summary>
internal abstract unsafe class PlasticLaw : StressLaw, ISingleStep
{
    /// <summary>The index of a law's first constant.</summary>
    public const int FirstConstant = IsotropicElasticity.ConstantCount;

    private readonly int viscosityAt, basisAt;
    private string[] stateVariables;

    /// <param name="settings">The material, which may ask for <see cref="Overstress"/> if its model declares those parameters.</param>
    /// <param name="layout">The surfaces and the implicit state.</param>
    /// <param name="constantEnd">One more than the index of the law's last constant.</param>
    /// <param name="state">The names of its state variables; the first is <c>plastic_strain</c> unless <see cref="Harden"/> says otherwise.</param>
    protected PlasticLaw(LawSettings settings, SurfaceLayout layout, int constantEnd, params string[] state)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(state.Length, SurfaceReturn.MaxState);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(layout.Surfaces, 1u << SurfaceReturn.MaxSurfaces);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(layout.Implicit, 1u << state.Length);
        (Layout, OwnStateCount, stateVariables, IsViscous) = (layout, state.Length, state, Overstress.IsChosen(settings));
        (viscosityAt, basisAt) = (constantEnd, constantEnd + (IsViscous ? Overstress.ConstantCount : 0));
    }

    public SurfaceLayout Layout { get; }

    public int OwnStateCount { get; }

    public bool IsViscous { get; }

    /// <summary>What answers the strain that these surfaces do not take; null for isotropic linear elasticity.</summary>
    public StressLaw? Basis { get; private set; }

    public sealed override int ConstantCount => basisAt + (Basis?.ConstantCount ?? 0);

    public sealed override IReadOnlyList<string> StateVariables => stateVariables;

    public sealed override bool HasConstantElasticity => Basis?.HasConstantElasticity ?? true;

    /// <summary>
    /// Puts a newly made law on an elasticity. Surfaces in <see cref="StressForm.Components"/> may stand on any
    /// law, such as planes of weakness on a plastic matrix: both then hold at once.
    /// </summary>
    public StressLaw On(StressLaw basis)
    {
        if (basis is UnloadingElasticity || (basis is not SecantElasticity && Layout.Form != StressForm.Components))
        {
            return new ReplacedElasticity(this, basis);
        }

        (Basis, stateVariables) = (basis, [.. stateVariables, .. basis.StateVariables]);
        return this;
    }

    public sealed override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        if (Basis is null)
        {
            PrepareElasticity(parameters, constants);
        }
        else
        {
            Basis.Prepare(parameters, strengthFactor, constants[basisAt..]);
            constants[..FirstConstant].Clear();
        }

        if (IsViscous)
        {
            Overstress.Prepare(parameters, constants[viscosityAt..]);
        }

        PrepareSurfaces(parameters, strengthFactor, constants);
    }

    public sealed override bool HasSymmetricTangent(ReadOnlySpan<double> constants) =>
        IsSymmetric(constants) && (Basis?.HasSymmetricTangent(BasisConstants(constants)) ?? true);

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state) =>
        Basis?.Initialise(BasisConstants(constants), stress, state[OwnStateCount..]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        Basis?.ElasticStiffness(BasisConstants(constants), stress, state[OwnStateCount..])
        ?? Stiffness.Isotropic(constants[IsotropicElasticity.Lame], constants[IsotropicElasticity.Shear]);

    public override StressStatus Update(ref StressPoint point) => Substeps.Update(this, ref point);

    /// <summary>One backward-Euler step, without sub-stepping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual StressStatus Step(ref StressPoint point)
    {
        StressStatus status = Respond(ref point, point.StrainIncrement);
        Voigt trial = point.Stress;
        bool relaxes = IsViscous && point.TimeStep > 0 && new Overstress(point.Constants[viscosityAt..]).Theta < 1;
        if (status != StressStatus.Failed && (relaxes || Excess(point.Constants, trial, point.OldState) > SurfaceReturn.YieldTolerance * SurfaceReturn.Size(trial)))
        {
            status = SurfaceReturn.Update(this, ref point, IsViscous && point.TimeStep > 0 ? new Overstress(point.Constants[viscosityAt..]) : default);
        }

        (Basis as SecantElasticity)?.Advance(BasisConstants(point.Constants), point.OldState[OwnStateCount..], point.StrainIncrement, point.NewState[OwnStateCount..]);
        return status;
    }

    /// <summary>
    /// The value of a state variable at the end of a plastic increment. An implicit one may depend on itself and
    /// on the others through <paramref name="at"/>. By default the first sums the plastic shear and the rest stay.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) => variable == 0 ? step.Old(0) + step.Shear : step.Old(variable);

    /// <summary>Changes the state before the return, given a bit for each surface that the trial stress violates: for a brittle drop.</summary>
    public virtual void Break(ReadOnlySpan<double> constants, uint violated, Span<double> state)
    {
    }

    public ReadOnlySpan<double> BasisConstants(ReadOnlySpan<double> constants) => constants[basisAt..];

    /// <summary>Sets the stress, the tangent and the state of the basis for a strain that the basis takes alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StressStatus Respond(ref StressPoint point, Voigt strain)
    {
        if (Basis is null)
        {
            double lame = point.Constants[IsotropicElasticity.Lame], shear = point.Constants[IsotropicElasticity.Shear], mean = lame * strain.Trace;
            point.Stress = point.OldStress + new Voigt(mean + (2 * shear * strain.XX), mean + (2 * shear * strain.YY), mean + (2 * shear * strain.ZZ), shear * strain.XY);
            point.Tangent = Stiffness.Isotropic(lame, shear);
            return StressStatus.Elastic;
        }

        StressPoint inner = point with
        {
            Constants = BasisConstants(point.Constants),
            OldState = point.OldState[OwnStateCount..],
            NewState = point.NewState[OwnStateCount..],
            StrainIncrement = strain,
        };
        inner.OldState.CopyTo(inner.NewState);
        StressStatus status = Basis.Update(ref inner);
        (point.Stress, point.Tangent) = (inner.Stress, inner.Tangent);
        return status;
    }

    internal abstract double Yield(int surface, in Site<Plain<Lanes1>> at);

    internal abstract Dual Yield(int surface, in Site<Dual> at);

    internal abstract HyperDual Potential(int surface, in Site<HyperDual> at);

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => Basis is null or Elasticity
        ? Excess(constants, stress, state)
        : Math.Max(Excess(constants, stress, state), Basis.YieldExcess(BasisConstants(constants), stress, state[OwnStateCount..]));

    /// <summary>Fills the law's own constants, from <see cref="FirstConstant"/> on.</summary>
    protected abstract void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants);

    /// <summary>Fills the two constants of isotropic linear elasticity, for a law without a basis.</summary>
    protected virtual void PrepareElasticity(PointParameters parameters, Span<double> constants) => IsotropicElasticity.Prepare(parameters, constants);

    /// <summary>Whether flow and hardening are associated, so that the tangent is symmetric if that of the basis is.</summary>
    protected virtual bool IsSymmetric(ReadOnlySpan<double> constants) => false;

    private protected abstract double Excess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state);
}

/// <summary>Ties stated surfaces to the shared return, and to the wide elastic trial and yield test.</summary>
internal abstract unsafe class PlasticLaw<TSurfaces>(LawSettings settings, TSurfaces surfaces, SurfaceLayout layout, int constantEnd, params string[] state)
    : PlasticLaw(settings, layout, constantEnd, state)
    where TSurfaces : struct, ISurfaces
{
    private readonly YieldTest<TSurfaces> test = new(surfaces, layout);

    protected TSurfaces Surfaces { get; } = surfaces;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal sealed override double Yield(int surface, in Site<Plain<Lanes1>> at) => Surfaces.Yield(surface, at).Lanes.Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal sealed override Dual Yield(int surface, in Site<Dual> at) => Surfaces.Yield(surface, at);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal sealed override HyperDual Potential(int surface, in Site<HyperDual> at) => Surfaces.Potential(surface, at);

    // Under overstress a point may flow although its trial stress is inside, so the wide test does not decide.
    internal override bool UpdateBatch(in PointBatch batch) =>
        Basis is null && !(IsViscous && batch.TimeStep > 0) ? WideBatch.Update(this, test, batch) : batch.UpdateOneByOne(this);

    internal sealed override void StoreElasticTangents(in PointBatch batch)
    {
        if (Basis is null)
        {
            IsotropicElasticity.StoreTangents(batch);
        }
        else
        {
            batch.ElasticOneByOne(this);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected sealed override double Excess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state)
    {
        fixed (double* fixedConstants = constants, fixedState = state)
        {
            WidePoint<Lanes1> point = new() { Stress = Unsafe.BitCast<Voigt, WideVoigt<Lanes1>>(stress), Constants = fixedConstants, State = fixedState, Stride = 1 };
            return test.Excess(point).Value;
        }
    }
}
