using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>
/// The backward-Euler return to several surfaces (Simo, Kennedy and Govindjee 1988), for one point. This part holds
/// the work space and the order in which remedies are tried.
/// </summary>
/// <remarks>
/// Corners are not sums over duplicate faces, which turn singular at an apex, but ties: linear constraints with
/// multipliers of their own. In principal stresses s1 = s2 and s2 = s3 give the edges, and together the apex; in
/// components three ties hold the deviator at zero. The struct is not generic, so it is compiled once for all laws.
/// </remarks>
internal unsafe ref partial struct SurfaceReturn
{
    public const int MaxSurfaces = 12, MaxState = 16;

    /// <summary>A yield function up to this fraction of the stress counts as zero.</summary>
    public const double YieldTolerance = 1e-11;

    /// <summary>The size of a stress of zero, which keeps relative tolerances defined.</summary>
    public const double LeastSize = 1e-20;

    // Places in x and in values: the slots of a Site, the state, the surfaces' multipliers, the ties' multipliers.
    // Multipliers are scaled to stresses. The unknowns of an active set are some of these places.
    private const int StateAt = Site<Dual>.Slots, MultiplierAt = StateAt + MaxState, Places = MultiplierAt + MaxSurfaces + 3;
    private const int MaxUnknowns = 3 * Dual.Directions, RowLength = 4;

    // An active set has a bit for each surface and tie. Opened: the apex takes volume strain that the potential
    // does not give. Crossed: the smooth return went through the apex, so the apex needs no further proof.
    private const uint SurfaceBits = (1u << MaxSurfaces) - 1, FirstTie = 1u << MaxSurfaces, TieBits = 7 * FirstTie, Opened = 8 * FirstTie, Crossed = 16 * FirstTie;

    private readonly PlasticLaw law;
    private readonly SurfaceLayout layout;
    private readonly Overstress viscosity;
    private readonly int components;
    private readonly uint apex;
    private readonly double* constants, start, x, origin;
    private readonly Dual* values, plastic, multipliers, volumes, rows;
    private readonly int* unknowns;

    private StressPoint point;
    private Voigt strain, direction, heldStress;
    private Stiffness heldStiffness;
    private double modulus, duration, scale, side;
    private int count, passes;
    private uint active;
    private bool isHardeningHeld, isBasisHeld, isAligned;

    // The volume strain that the potential of an opened apex would give, and the last set whose solution lay beyond an apex.
    private double openedDilation;
    private uint crossing;

    // The stress that the basis gives for the strain less the plastic strain, and its derivative; both along the
    // principal axes in the isotropic forms. Those are the axes of the old deviator plus 2 G times the strain, so
    // they turn with the secant shear modulus G (de Borst and Groen 2000).
    private Voigt response;
    private Stiffness stiffness;
    private PrincipalFrame<Lanes1> frame;
    private Secant secant;
    private bool hasFrame, isBasisFlowing;

    private SurfaceReturn(PlasticLaw law, StressPoint point, Overstress viscosity, double* constants, Dual* duals, double* numbers, int* unknowns)
    {
        this.law = law;
        this.point = point;
        this.viscosity = viscosity;
        this.constants = constants;
        this.unknowns = unknowns;
        layout = law.Layout;
        components = layout.IsIsotropic ? 3 : 4;
        apex = layout.IsIsotropic ? 3 * FirstTie : layout.Form == StressForm.ComponentsWithApex ? TieBits : 0;
        values = duals;
        plastic = values + Places;
        multipliers = plastic + 4;
        volumes = multipliers + MaxSurfaces;
        rows = volumes + MaxSurfaces;
        x = numbers;
        origin = x + Places;
        start = origin + Places;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Size(Voigt stress) => Math.Abs(stress.XX) + Math.Abs(stress.YY) + Math.Abs(stress.ZZ) + Math.Abs(stress.XY) + LeastSize;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static StressStatus Update(PlasticLaw law, ref StressPoint point, Overstress viscosity)
    {
        byte* space = stackalloc byte[(Places + 4 + (2 * MaxSurfaces) + (MaxUnknowns * RowLength) + 1) * sizeof(Dual)];
        double* numbers = stackalloc double[(2 * Places) + MaxState];
        int* unknowns = stackalloc int[Places];
        fixed (double* constants = point.Constants)
        {
            var solver = new SurfaceReturn(law, point, viscosity, constants, (Dual*)(((nuint)space + 63) & ~(nuint)63), numbers, unknowns);
            StressStatus status = solver.Run();
            (point.Stress, point.Tangent) = (solver.point.Stress, solver.point.Tangent);
            return status;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Site<T> At<T>()
        where T : unmanaged, IReal<T> => new((double*)values, (double*)(values + StateAt), Dual.Length, constants, 1, side);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StressStatus Run()
    {
        Span<double> state = new(start, law.OwnStateCount);
        point.OldState[..state.Length].CopyTo(state);
        bool wantsTangent = point.WantsTangent;
        point.WantsTangent = true;
        modulus = law.Basis is null ? constants[IsotropicElasticity.Shear] : law.ElasticStiffness(point.Constants, point.OldStress, point.OldState)[3, 3];
        duration = viscosity.Fluidity > 0 ? point.TimeStep : 0;
        Voigt relaxed = duration > 0 && viscosity.Theta < 1 ? RelaxExplicitly() : default, whole = point.StrainIncrement - relaxed;

        if (!Begin(whole))
        {
            return StressStatus.Failed;
        }

        uint violated = Violated(out uint worst);
        if (violated != 0)
        {
            law.Break(point.Constants, violated, state);
            if (!state.SequenceEqual(point.OldState[..state.Length]) && Begin(whole))
            {
                violated = Violated(out worst);
            }
        }

        if (violated == 0 || (viscosity.Fluidity > 0 && duration == 0))
        {
            state.CopyTo(point.NewState);
            StressStatus status = law.Respond(ref point, whole);
            return status == StressStatus.Elastic && (relaxed != default || violated != 0) ? StressStatus.Yielded : status;
        }

        if (!Alternate(whole) && !Search(worst | TrialEdge(), isExhaustive: true) && !Liquefy() && !LeaveApex(whole) && !Stagger(worst) && !Continue(whole))
        {
            return StressStatus.Failed;
        }

        for (int i = 0; i < state.Length; i++)
        {
            // Implicit variables too: one that moves no surface, as friction at the apex, may not have been iterated to its end.
            point.NewState[i] = Harden(i).Value;
        }

        return Finish(wantsTangent) ? StressStatus.Yielded : StressStatus.Failed;
    }

    // Puts x and the origin of the iterations at the elastic trial for a strain.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Begin(Voigt increment)
    {
        strain = increment;
        new Span<double>(x, Places).Clear();
        (hasFrame, isAligned, active) = (false, false, 0);
        if (!Respond(default))
        {
            return false;
        }

        *(Voigt*)x = response;
        for (int i = 0; i < 4; i++)
        {
            values[i] = x[i];
        }

        for (int i = 0; i < law.OwnStateCount; i++)
        {
            values[StateAt + i] = x[StateAt + i] = start[i];
        }

        for (int i = 0; i < 32 - (int)uint.LeadingZeroCount(layout.Surfaces); i++)
        {
            multipliers[i] = volumes[i] = default;
        }

        scale = Size(response);
        At<Dual>().Complete(layout.BackStress);
        Voigt deviator = Deviator();
        double length = Math.Sqrt(deviator.Dot(deviator));
        direction = length > 1e-13 * scale ? (1 / length) * deviator : new(0.5, Math.Sqrt(0.75), 0, 0);
        Orient(isAtApex: false);
        Copy(x, origin);
        return double.IsFinite(scale);
    }

    private static void Copy(double* source, double* target) => new Span<double>(source, Places).CopyTo(new(target, Places));

    // Flow that compacts can use up the pressure before it has used up the deviator. Nothing then solves the
    // equations, and the stress is left at the apex.
    private bool Liquefy() =>
        crossing != 0 && Select(crossing | apex | Opened) && Iterate() && openedDilation < -1e-8 && IsTensileApex() && Violated(out _) == 0;

    private readonly bool IsTensileApex() => Entry(components + (int)uint.PopCount(layout.Implicit), 0) > 0;

    // Softening steeper than the elastic stiffness has no solution near the trial, where Newton's method starts.
    // Returns at fixed state, each followed by the hardening it causes, walk down the curve to the one beyond.
    private bool Stagger(uint set)
    {
        for (int round = 0; round < 30 && layout.Implicit != 0; round++)
        {
            isHardeningHeld = true;
            bool isFound = Search(set, isExhaustive: false);
            isHardeningHeld = false;
            if (!isFound)
            {
                break;
            }

            set = active;
            Copy(x, origin);
            for (uint left = layout.Implicit; left != 0; left &= left - 1)
            {
                int variable = (int)uint.TrailingZeroCount(left);
                origin[StateAt + variable] = Harden(variable).Value;
            }

            if (Search(set, isExhaustive: false))
            {
                return true;
            }
        }

        return false;
    }

    // Solves for a growing part of the strain, each time from the last answer. Unlike sub-stepping, this ends
    // at the solution of the single step, so the stress stays a continuous function of the strain.
    private bool Continue(Voigt whole)
    {
        double* last = stackalloc double[Places];
        double reached = 0, step = 0.25;
        uint set = 0;
        for (int attempt = 0; attempt < 60 && step > 1e-6 && whole != default; attempt++)
        {
            double part = Math.Min(1, reached + step);
            if (!Begin(part * whole))
            {
                return false;
            }

            bool isElastic = Violated(out uint worst) == 0;
            if (set != 0)
            {
                Copy(last, origin);
            }

            if (!isElastic && !Search(set != 0 ? set : worst, isExhaustive: false))
            {
                step = (part - reached) / 4;
                continue;
            }

            if (part == 1)
            {
                return !isElastic;
            }

            Copy(x, last);
            (reached, step, set) = (part, 2 * step, isElastic ? 0 : active & ~Crossed);
        }

        return false;
    }

    // The share of the theta method that flows at the old rate. It is cut to what would use up the overstress, and
    // the time saved goes to the implicit share, so that every theta is stable for every time step.
    private Voigt RelaxExplicitly()
    {
        double total = duration, share = 1 - viscosity.Theta;
        uint violated = Begin(default) ? Violated(out _) : 0;
        duration = viscosity.Theta * total;
        if (violated == 0 || !Select(violated))
        {
            // The old rate is zero. A stress that leaves the surface in this step flows from the next if theta is 0.
            return default;
        }

        for (int round = 0; round < 2; round++)
        {
            duration = share * total;
            for (uint left = violated; left != 0; left &= left - 1)
            {
                int surface = (int)uint.TrailingZeroCount(left);
                double excess = law.Yield(surface, At<Plain<Lanes1>>());
                x[MultiplierAt + surface] = viscosity.Exponent == 1 ? excess * viscosity.Fluidity * duration * modulus : excess;
            }

            _ = Evaluate();
            double usedUp = 1;
            for (int row = count - (int)uint.PopCount(violated); row < count; row++)
            {
                double drop = 0;
                for (int i = 0; i < components; i++)
                {
                    drop += Entry(row, i) * rows[i * RowLength].Value;
                }

                usedUp = Math.Max(usedUp, drop / law.Yield(unknowns[row] - MultiplierAt, At<Plain<Lanes1>>()));
            }

            share /= round == 0 ? usedUp : 1;
        }

        duration = (1 - share) * total;
        Span<double> hardened = stackalloc double[law.OwnStateCount];
        Voigt flow = EvenFlow();
        for (int i = 0; i < hardened.Length; i++)
        {
            hardened[i] = Harden(i).Value;
        }

        hardened.CopyTo(new(start, hardened.Length));
        return flow;
    }
}
