using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

// Newton's method for one active set. The unknowns, and the equations in the same order, are
//   stress:      s - basis(strain - sum of multiplier times flow direction) = 0
//   state:       k - Harden(s, k, flow) = 0
//   multipliers: f(s, k) - overstress = 0, or a tie.
// A row of the matrix is one Dual for each seven unknowns, with the residual as its value, then one for the tangent.
internal unsafe ref partial struct SurfaceReturn
{
    private const double Tolerance = 1e-12, RoundOff = 1e-9;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Column(int unknown) => unknown + 1 + (int)((uint)unknown / Dual.Directions);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Entry(int row, int unknown) => ((double*)(rows + (row * RowLength)))[Column(unknown)];

    private static Voigt TieFlow(int tie) => tie switch { 0 => new(-1, 1, 0, 0), 1 => new(0, -1, 1, 0), _ => new(0, 0, 0, 1) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Voigt Deviator() => new(values[5].Value, values[6].Value, values[7].Value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Dual Harden(int variable) => law.Harden(variable, At<Dual>(), new PlasticStep(start, plastic, multipliers, volumes));

    // Lists the unknowns of an active set, and puts x at the origin.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Select(uint set)
    {
        for (uint left = active & SurfaceBits; left != 0; left &= left - 1)
        {
            multipliers[uint.TrailingZeroCount(left)] = volumes[uint.TrailingZeroCount(left)] = default;
        }

        active = set;
        Copy(origin, x);
        count = 0;
        ulong places = ((1ul << components) - 1) | ((ulong)layout.Implicit << StateAt) | ((ulong)(set & (SurfaceBits | TieBits)) << MultiplierAt);
        for (; places != 0; places &= places - 1)
        {
            unknowns[count++] = (int)ulong.TrailingZeroCount(places);
        }

        for (uint left = layout.Surfaces | TieBits; left != 0; left &= left - 1)
        {
            // A little flow from the start gives the plastic shear, which is a norm, a slope.
            int member = (int)uint.TrailingZeroCount(left);
            ref double multiplier = ref x[MultiplierAt + member];
            multiplier = (set & (1u << member)) == 0 ? 0 : multiplier == 0 && member < MaxSurfaces ? 1e-14 * Size(*(Voigt*)x) : multiplier;
        }

        passes = (count + Dual.Directions - 1) / Dual.Directions;
        return count <= MaxUnknowns;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private bool Iterate()
    {
        double* before = stackalloc double[MaxUnknowns], step = stackalloc double[MaxUnknowns], weights = stackalloc double[MaxUnknowns];
        if (!Evaluate())
        {
            return false;
        }

        double previous = 0, earlier = 0;
        for (int iteration = 0, leaps = 0, stalls = 0; iteration < 40 && stalls < 4; iteration++)
        {
            bool isStateSettled = Weigh(weights);
            double error = Error(weights);
            if (iteration > 0 && isStateSettled && (error <= Tolerance * scale || (error <= RoundOff * scale && error > 0.5 * previous)))
            {
                return true;
            }

            if (!double.IsFinite(error) || !Eliminate(passes))
            {
                return false;
            }

            double length = 1;
            for (int i = 0; i < count; i++)
            {
                (before[i], step[i]) = (x[unknowns[i]], rows[i * RowLength].Value);

                // A basis at its own corner has almost no stiffness, and says nothing of how far away its end is.
                length = isBasisFlowing && unknowns[i] >= MultiplierAt ? Math.Min(length, scale / Math.Abs(step[i])) : length;
            }

            // The line search is not monotone (Grippo, Lampariello and Lucidi 1986): a curved valley needs some climbing.
            double allowed = Math.Max(Math.Max(error, RoundOff * scale), Math.Max(previous, earlier));
            (earlier, previous) = (previous, error);

            // Creeping up to the end of that corner would never pass it, so a few steps leap.
            bool isLeap = length < 1 && leaps++ < 6;
            for (int cut = 0; ; cut++, length *= cut < 4 ? 0.5 : 0.2)
            {
                for (int i = 0; i < count; i++)
                {
                    x[unknowns[i]] = before[i] - (length * step[i]);
                }

                if (Evaluate() && (isLeap || Error(weights) <= (1 - (0.01 * length)) * allowed))
                {
                    stalls = cut > 4 ? stalls + 1 : 0;
                    break;
                }

                if (cut == 10)
                {
                    return false;
                }
            }
        }

        return false;
    }

    // Turns the residual of a state variable into a stress: the most that it could move another equation.
    // False while one is unsettled in its own terms, as it may be on a flat part of its curve.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly bool Weigh(double* weights)
    {
        int stateEnd = components + (int)uint.PopCount(layout.Implicit);
        bool isSettled = true;
        for (int i = 0; i < count; i++)
        {
            weights[i] = 1;
            if (i >= components && i < stateEnd)
            {
                double weight = 0;
                for (int row = 0; row < count; row++)
                {
                    weight = row < components || row >= stateEnd ? double.MaxNative(weight, Math.Abs(Entry(row, i))) : weight;
                }

                weights[i] = weight;
                isSettled &= Math.Abs(rows[i * RowLength].Value) <= RoundOff * (Math.Abs(x[unknowns[i]]) + (weight > 0 ? scale / weight : scale / modulus));
            }
        }

        return isSettled;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Error(double* weights)
    {
        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            double residual = weights[i] * rows[i * RowLength].Value;
            sum += residual * residual;
        }

        return Math.Sqrt(sum);
    }

    // Fills the rows at x.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Evaluate()
    {
        int stateEnd = components + (int)uint.PopCount(layout.Implicit);
        for (int pass = 0; pass < passes; pass++)
        {
            Dual* row = rows + pass;
            for (int i = 0; i < count; i++)
            {
                values[unknowns[i]] = Dual.Unknown(x[unknowns[i]], i - (pass * Dual.Directions));
            }

            At<Dual>().Complete(layout.BackStress);
            plastic[0] = plastic[1] = plastic[2] = plastic[3] = default;
            int tiesAt = count;
            while (unknowns[tiesAt - 1] >= MultiplierAt + MaxSurfaces)
            {
                tiesAt--;
                row[tiesAt * RowLength] = Tie(unknowns[tiesAt] - MultiplierAt - MaxSurfaces);
            }

            Orient(IsAtApex(active));
            for (int i = stateEnd; i < tiesAt; i++)
            {
                row[i * RowLength] = Flow(unknowns[i] - MultiplierAt);
            }

            for (int i = components; i < stateEnd; i++)
            {
                row[i * RowLength] = values[unknowns[i]] - (isHardeningHeld ? origin[unknowns[i]] : Harden(unknowns[i] - StateAt));
            }

            if (pass == 0 && !Respond(PlasticStrain()))
            {
                return false;
            }

            Dual e0 = plastic[0].Change, e1 = plastic[1].Change, e2 = plastic[2].Change, e3 = plastic[3].Change;
            for (int i = 0; i < components; i++)
            {
                Voigt d = stiffness.Row(i);
                row[i * RowLength] = values[i] - Unsafe.Add(ref Unsafe.As<Voigt, double>(ref response), i) + (d.XX * e0) + (d.YY * e1) + (d.ZZ * e2) + (d.XY * e3);
            }
        }

        scale = Size(*(Voigt*)x) + (0.1 * (Size(point.OldStress) + Size(stiffness * PlasticStrain())));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Voigt PlasticStrain() => new(plastic[0].Value, plastic[1].Value, plastic[2].Value, plastic[3].Value);

    // On the axis a cone has no gradient. Its surfaces are read a hair away, in the direction of the trial deviator.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Orient(bool isAtApex)
    {
        Voigt deviator = Deviator();
        double hair = 1e-15 * Size(*(Voigt*)x);
        side = apex != 0 && deviator.Dot(direction) < 0 ? -1 : 1;
        if (isAtApex || deviator.Dot(deviator) < 100 * hair * hair)
        {
            side = 1;
            for (int i = 0; i < 3; i++)
            {
                values[5 + i] = (isAtApex ? default : values[5 + i].Change) + (hair * direction[i]);
            }
        }
    }

    // Adds the flow of a tie to the plastic strain, and gives its equation.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Dual Tie(int tie)
    {
        Dual flow = (1 / modulus) * values[MultiplierAt + MaxSurfaces + tie];
        plastic[tie + 1] += flow;
        if (tie == 2)
        {
            return values[7];
        }

        plastic[tie] -= flow;
        return tie == 0 ? -2 * values[5] : values[5] - (Math.Sqrt(3) * values[6]);
    }

    // Adds the flow of a surface to the plastic strain, and gives its equation.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Dual Flow(int surface)
    {
        // The unknown is the multiplier times the shear modulus or, under a power law, the overstress.
        Dual unknown = values[MultiplierAt + surface], multiplier = (1 / modulus) * unknown, overstress = default;
        if (duration > 0 && viscosity.Exponent == 1)
        {
            overstress = (1 / (viscosity.Fluidity * duration)) * multiplier;
        }
        else if (duration > 0)
        {
            (double rate, double slope) = viscosity.Rate(unknown.Value);
            (multiplier, overstress) = (duration * unknown.Chain(rate, slope), unknown);
        }

        HyperDual potential = law.Potential(surface, At<HyperDual>());
        Dual e0 = multiplier * potential.By0, e1 = multiplier * potential.By1, e2 = multiplier * potential.By2;
        if ((active & Opened) != 0)
        {
            openedDilation = (potential.By0 + potential.By1 + potential.By2).Value;
            e0 = e1 = e2 = (1.0 / 3) * multiplier;
        }
        else if (components == 4)
        {
            plastic[3] += multiplier * potential.By3;
        }

        plastic[0] += e0;
        plastic[1] += e1;
        plastic[2] += e2;
        multipliers[surface] = multiplier;
        volumes[surface] = e0 + e1 + e2;
        return law.Yield(surface, At<Dual>()) - overstress;
    }

    // Gauss-Jordan elimination with row pivoting, a vector at a time. False if the matrix is singular.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly bool Eliminate(int width)
    {
        Dual* end = rows + (count * RowLength);
        for (int k = 0; k < count; k++)
        {
            int column = Column(k);
            Dual* target = rows + (k * RowLength), best = target;
            double pivot = ((double*)target)[column];
            for (Dual* row = target + RowLength; row < end; row += RowLength)
            {
                double entry = ((double*)row)[column];
                if (Math.Abs(entry) > 4 * Math.Abs(pivot))
                {
                    pivot = entry;
                    best = row;
                }
            }

            if (!(Math.Abs(pivot) > 1e-12))
            {
                return false;
            }

            // The part that holds the column goes last, since it holds the factors too.
            int own = column / Dual.Length;
            for (int i = 1; i <= width; i++)
            {
                int part = own + i < width ? own + i : own + i - width;
                Dual unit = (1 / pivot) * best[part];
                for (Dual* row = rows; row < end; row += RowLength)
                {
                    row[part] -= ((double*)row)[column] * unit;
                }

                best[part] = unit;
            }

            for (int part = 0; part < width && best != target; part++)
            {
                (best[part], target[part]) = (target[part], best[part]);
            }
        }

        return true;
    }
}
