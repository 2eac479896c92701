using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

// The elastic side of the return, and the way back from its solution to a stress and a tangent in x and y.
internal unsafe ref partial struct SurfaceReturn
{
    private static Principal<Lanes1> ToPrincipal(Voigt values) => new(new(values.XX), new(values.YY), new(values.ZZ));

    private readonly Voigt Compose(Voigt principal) => Unsafe.BitCast<WideVoigt<Lanes1>, Voigt>(frame.Compose(ToPrincipal(principal)));

    private readonly Voigt AlongAxes(Voigt tensor) =>
        new(Compose(new(1, 0, 0, 0)).Dot(tensor), Compose(new(0, 1, 0, 0)).Dot(tensor), Compose(new(0, 0, 1, 0)).Dot(tensor), 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Respond(Voigt flow)
    {
        if (isBasisHeld)
        {
            (response, stiffness, isBasisFlowing) = (heldStress + (heldStiffness * (strain - flow)), heldStiffness, false);
            return true;
        }

        if (!layout.IsIsotropic)
        {
            StressStatus status = law.Respond(ref point, strain - flow);
            (response, stiffness, isBasisFlowing) = (point.Stress, point.Tangent, status == StressStatus.Yielded);
            for (int i = 0; i < 4 && isBasisFlowing; i++)
            {
                stiffness[i, i] += 1e-8 * modulus;
            }

            return status != StressStatus.Failed;
        }

        if (hasFrame && law.Basis is null)
        {
            Principal<Lanes1> axes = frame.Values;
            double mean = (constants[IsotropicElasticity.Lame] * flow.Trace) - (secant.Bulk * strain.Trace), twoG = 2 * modulus;
            response = new(axes.Major.Value - mean - (twoG * flow.XX), axes.Middle.Value - mean - (twoG * flow.YY), axes.Minor.Value - mean - (twoG * flow.ZZ), 0);
            return true;
        }

        double lastShear = secant.Shear, volume = strain.Trace - flow.Trace;
        if (law.Basis is SecantElasticity elasticity)
        {
            secant = elasticity.Over(law.BasisConstants(point.Constants), point.OldStress, point.OldState[law.OwnStateCount..], volume);
        }
        else
        {
            double bulk = constants[IsotropicElasticity.Lame] + (2.0 / 3 * modulus);
            secant = new(bulk * volume, bulk, modulus, 0);
        }

        double shear = secant.Shear;
        if (!hasFrame || shear != lastShear)
        {
            frame = new(Unsafe.BitCast<Voigt, WideVoigt<Lanes1>>(point.OldStress + (shear * SecantElasticity.Distortion(strain))));
        }

        (stiffness, hasFrame) = (Stiffness.Isotropic(secant.Bulk - (2.0 / 3 * shear), shear), true);
        Principal<Lanes1> trial = frame.Values;
        response = new Voigt(trial.Major.Value, trial.Middle.Value, trial.Minor.Value, 0) + (secant.MeanChange * Voigt.Identity) - (shear * SecantElasticity.Distortion(flow));
        if (secant.ShearSlope != 0)
        {
            stiffness.AddOuter(secant.ShearSlope, SecantElasticity.Distortion(AlongAxes(strain) - flow), Voigt.Identity);
        }

        return true;
    }

    // The plastic strain in x and y, shared evenly between principal stresses that are equal.
    private Voigt EvenFlow()
    {
        if (!layout.IsIsotropic)
        {
            return PlasticStrain();
        }

        bool upper = x[0] - x[1] <= RoundOff * scale, lower = x[1] - x[2] <= RoundOff * scale;
        int first = upper ? 0 : 1, last = lower ? 2 : 1;
        Dual sum = plastic[1] + (upper ? plastic[0] : default) + (lower ? plastic[2] : default);
        for (int i = first; i <= last; i++)
        {
            plastic[i] = (1.0 / (last - first + 1)) * sum;
        }

        _ = Respond(default);
        Voigt flow = Compose(PlasticStrain());
        return flow with { XY = 2 * flow.XY };
    }

    // A cut-off can end exactly at the apex of a surface that it did not need, as with no cohesion and no tension.
    // The stress cannot move from there, though the active set alone would let it.
    private readonly bool IsPinched()
    {
        bool isOnAxis = layout.Form == StressForm.Principal && !IsAtApex(active) && x[0] - x[2] <= YieldTolerance * scale, touches = false;
        for (uint left = isOnAxis ? layout.Surfaces & ~active : 0; left != 0; left &= left - 1)
        {
            touches |= law.Yield((int)uint.TrailingZeroCount(left), At<Plain<Lanes1>>()) >= -YieldTolerance * scale;
        }

        return touches && (active & TieBits) != 0;
    }

    // The tangent solves the converged Jacobian for the stiffness of the basis, which is how strain enters the equations.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Finish(bool wantsTangent)
    {
        Voigt stress = *(Voigt*)x;
        point.Stress = layout.IsIsotropic ? Compose(stress) : stress;
        if (!wantsTangent || IsPinched())
        {
            point.Tangent = default;
            return true;
        }

        for (int i = 0; i < count; i++)
        {
            rows[(i * RowLength) + passes] = default;
            *(Voigt*)(rows + (i * RowLength) + passes) = i < components ? stiffness.Row(i) : default;
        }

        if (!Eliminate(passes + 1))
        {
            // Surfaces that cross only at a shared apex are redundant there, and the stress cannot move.
            point.Tangent = default;
            return apex != 0 && Size(Deviator()) <= RoundOff * scale;
        }

        Stiffness tangent = default;
        Voigt* solved = stackalloc Voigt[4];
        for (int i = 0; i < components; i++)
        {
            solved[i] = *(Voigt*)(rows + (i * RowLength) + passes);
        }

        if (!layout.IsIsotropic)
        {
            point.Tangent = *(Stiffness*)solved;
            return true;
        }

        PrincipalReturn<Lanes1> result = new() { Stress = ToPrincipal(stress), MajorRow = ToPrincipal(solved[0]), MiddleRow = ToPrincipal(solved[1]), MinorRow = ToPrincipal(solved[2]) };
        frame.StoreTangent(result, new(secant.Shear), Lanes1.GreaterThan(new(1), default), (double*)&tangent, 1);
        if (secant.ShearSlope != 0)
        {
            // A change of G turns the axes as the same fraction of the strain would.
            Voigt along = AlongAxes(strain), turning = (tangent * strain) - Compose(new(solved[0].Dot(along), solved[1].Dot(along), solved[2].Dot(along), 0));
            tangent.AddOuter(secant.ShearSlope / (3 * secant.Bulk * secant.Shear), turning, Compose(solved[0] + solved[1] + solved[2]));
        }

        point.Tangent = tangent;
        return true;
    }
}
