using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

// The search for the surfaces and ties that are active: depth first, along what each rejected set suggests.
internal unsafe ref partial struct SurfaceReturn
{
    private const double Slack = 1e-10;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private bool Search(uint first, bool isExhaustive, int mostSets = Candidates.Capacity)
    {
        uint* sets = stackalloc uint[2 * Candidates.Capacity];
        var candidates = new Candidates(sets, sets + Candidates.Capacity, mostSets);
        candidates.Push(first);
        if (Follow(ref candidates))
        {
            return true;
        }

        for (int size = 1; size <= 3 && isExhaustive; size++)
        {
            for (uint set = layout.Surfaces; set != 0; set = (set - 1) & layout.Surfaces)
            {
                candidates.Push(uint.PopCount(set) == size ? set : 0);
                if (Follow(ref candidates))
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Follow(ref Candidates candidates)
    {
        while (candidates.TryPop(out uint set))
        {
            if (layout.HasShapedPotential && !isAligned && IsAtApex(set) && (set & 1) != 0)
            {
                AlignWithFlow();
            }

            if (!Select(set) || !Iterate())
            {
                SuggestAfterFailure(set & ~Crossed, ref candidates);
            }
            else if (Accept(ref candidates))
            {
                return true;
            }
        }

        return false;
    }

    // A set without a solution has a redundant member, or lacks a corner. The last pushed is tried first.
    private readonly void SuggestAfterFailure(uint set, ref Candidates candidates)
    {
        if ((set & Opened) != 0)
        {
            return;
        }

        bool hasEdges = layout.Form == StressForm.Principal;
        candidates.Push(set | apex);
        candidates.Push(hasEdges ? set ^ FirstTie : 0);
        candidates.Push(hasEdges ? set ^ (2 * FirstTie) : 0);
        for (uint left = set & SurfaceBits; left != 0; left &= left - 1)
        {
            candidates.Push(set & ~(left & (0 - left)));
        }

        candidates.Push(CanOpen(set) ? set | Opened : 0);
    }

    private readonly bool IsAtApex(uint set) => apex != 0 && (set & apex) == apex;

    private readonly bool CanOpen(uint set) => IsAtApex(set) && uint.IsPow2(set & SurfaceBits);

    // Whether the solution of the active set is the return: no multiplier negative, and nothing else violated.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Accept(ref Candidates candidates)
    {
        uint set = active & ~(Crossed | Opened), negative = 0;
        bool hasEdges = layout.Form == StressForm.Principal, isOpened = (active & Opened) != 0;
        double least = 0;
        crossing = side < 0 && x[MultiplierAt + (int)uint.TrailingZeroCount(set)] > 0 && uint.IsPow2(set & SurfaceBits) ? set & SurfaceBits : crossing;
        uint through = hasEdges && side < 0 ? set | apex : 0;
        for (uint left = set & (hasEdges && !isOpened ? SurfaceBits | TieBits : SurfaceBits); left != 0; left &= left - 1)
        {
            // A tie that carries nothing is dropped: the surface is smooth there, and the tie would spoil the tangent.
            int member = (int)uint.TrailingZeroCount(left);
            double margin = x[MultiplierAt + member] + ((member < MaxSurfaces ? 0.01 : -0.01) * Slack * (member < MaxSurfaces ? scale : Math.Min(scale, LargestMultiplier())));
            if (margin < 0)
            {
                candidates.Push(set & ~(1u << member));
                (least, negative) = margin < least ? (margin, 1u << member) : (least, negative);
            }
        }

        if (negative != 0)
        {
            candidates.Push(through);
            candidates.Push(set & ~negative);
            candidates.Push(CanOpen(set) && x[MultiplierAt + (int)uint.TrailingZeroCount(set)] < 0 ? set | Opened : 0);
            return false;
        }

        if (isOpened ? openedDilation > 1e-8 || !IsTensileApex() : !hasEdges && IsAtApex(set) && (active & Crossed) == 0 && TiesAlongTrial() > Slack * scale)
        {
            candidates.Push(set & SurfaceBits);
            return false;
        }

        uint violated = Violated(out uint worst), corner = hasEdges ? Disorder() : side < 0 ? apex | Crossed : 0;
        if (violated != 0)
        {
            candidates.Push(worst);
            candidates.Push(hasEdges || corner == 0 ? through : set | corner);
            candidates.Push(set | worst);
        }

        candidates.Push(corner != 0 && (hasEdges || violated == 0) ? set | corner : 0);
        candidates.Push(violated == 0 ? through : side < 0 ? worst : 0);
        return (violated | corner) == 0;
    }

    private readonly double LargestMultiplier()
    {
        double largest = 0;
        for (uint left = active & SurfaceBits; left != 0; left &= left - 1)
        {
            largest = Math.Max(largest, modulus * multipliers[uint.TrailingZeroCount(left)].Value);
        }

        return largest;
    }

    // The surfaces outside the active set that the current values violate, and the one that they violate most.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly uint Violated(out uint worst)
    {
        Site<Plain<Lanes1>> at = At<Plain<Lanes1>>();
        double limit = (active == 0 ? 0.5 * YieldTolerance : YieldTolerance) * scale, most = limit;
        uint violated = worst = 0;
        for (uint left = layout.Surfaces & ~active; left != 0; left &= left - 1)
        {
            int surface = (int)uint.TrailingZeroCount(left);
            double value = law.Yield(surface, at);
            violated |= value <= limit ? 0 : 1u << surface;
            (most, worst) = value <= most ? (most, worst) : (value, 1u << surface);
        }

        return violated;
    }

    // The tie between the two principal stresses that were first to pass each other on the way from the trial.
    private readonly uint Disorder()
    {
        double upper = x[1] - x[0], lower = x[2] - x[1], limit = 0.1 * Slack * scale;
        Principal<Lanes1> trial = frame.Values;
        bool isUpperFirst = lower <= limit || upper * (trial.Middle - trial.Minor).Value > lower * (trial.Major - trial.Middle).Value;
        return upper > limit && isUpperFirst ? FirstTie : lower > limit ? 2 * FirstTie : 0;
    }

    // A triaxial trial stress returns to the edge that it lies over.
    private readonly uint TrialEdge() => layout.Form != StressForm.Principal ? 0
        : x[0] - x[1] < 1e-6 * (x[1] - x[2]) ? FirstTie
        : x[1] - x[2] < 1e-6 * (x[0] - x[1]) ? 2 * FirstTie : 0;

    // At an apex the ties may take back some of the potentials' deviatoric flow, but may not add to it.
    private readonly double TiesAlongTrial()
    {
        double work = 0, b = direction.YY / Math.Sqrt(3);
        Voigt deviator = new(b + direction.XX, b - direction.XX, -2 * b, direction.ZZ);
        for (int tie = 0; tie < components - 1; tie++)
        {
            work += x[MultiplierAt + MaxSurfaces + tie] * TieFlow(tie).Dot(deviator);
        }

        return work;
    }

    /// <summary>A stack of active sets that gives none twice, and only so many in all.</summary>
    private struct Candidates(uint* waiting, uint* tried, int most)
    {
        public const int Capacity = 48;

        private int waitingCount, triedCount;

        public void Push(uint set)
        {
            if ((set & SurfaceBits) != 0 && waitingCount < Capacity)
            {
                waiting[waitingCount++] = set;
            }
        }

        public bool TryPop(out uint set)
        {
            while (waitingCount > 0 && triedCount < most)
            {
                set = waiting[--waitingCount];
                if (triedCount == 0 || !new Span<uint>(tried, triedCount).Contains(set))
                {
                    tried[triedCount++] = set;
                    return true;
                }
            }

            set = 0;
            return false;
        }
    }
}
