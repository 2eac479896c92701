using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

// Better starts than the elastic trial: near the apex of a potential that is not round, and on a basis that flows.
internal unsafe ref partial struct SurfaceReturn
{
    // A stress that reaches the apex does so from the direction whose flow is along the trial deviator. Only from
    // there do the ties tell truly whether the apex is the answer.
    private void AlignWithFlow()
    {
        for (int i = 0; i < StateAt + law.OwnStateCount; i++)
        {
            values[i] = origin[i];
        }

        At<Dual>().Complete(layout.BackStress);
        (isAligned, side) = (true, 1);
        Voigt trial = direction;
        double low = 0, high = Math.Sqrt(3);
        for (int halving = 0; halving < 30; halving++)
        {
            double slope = (low + high) / 2;
            direction = (1 / Math.Sqrt(1 + (slope * slope))) * new Voigt(slope, 1, 0, 0);
            (values[5], values[6]) = (scale * direction.XX, scale * direction.YY);
            HyperDual flow = law.Potential(0, At<HyperDual>());
            double a = Math.Sqrt(3) * (flow.By0 - flow.By1).Value, b = (flow.By0 + flow.By1 - (2 * flow.By2)).Value;
            (low, high) = a * trial.YY < b * trial.XX ? (slope, high) : (low, slope);
        }
    }

    // Close to the apex the flow turns too fast for a start from the trial, so start just off the apex instead.
    private bool LeaveApex(Voigt whole)
    {
        if (!isAligned)
        {
            return false;
        }

        if (Select(1 | apex) && Iterate())
        {
            Copy(x, origin);
            double b = direction.YY / Math.Sqrt(3);
            *(Voigt*)origin += (1e-4 * scale) * new Voigt(b + direction.XX, b - direction.XX, -2 * b, 0);
            if (Search(1, isExhaustive: false))
            {
                return true;
            }
        }

        _ = Begin(whole);
        return false;
    }

    // A basis that flows at the trial may unload at the answer, and its soft tangent then points the wrong way. So
    // returns with the basis's plastic strain held alternate with the basis's own (Dykstra 1983), until Newton's
    // method can finish from one of them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Alternate(Voigt whole)
    {
        if (layout.IsIsotropic || law.Basis is null or Elasticity)
        {
            return false;
        }

        heldStiffness = law.ElasticStiffness(point.Constants, point.OldStress, point.OldState);
        heldStress = point.OldStress;
        for (int round = 1; round <= 256; round++)
        {
            isBasisHeld = true;
            bool isFound = Begin(whole) && Violated(out uint worst) != 0 && Search(worst, isExhaustive: true);
            isBasisHeld = false;
            Voigt flow = isFound ? PlasticStrain() : default;
            if (isFound && uint.IsPow2((uint)round))
            {
                Copy(x, origin);
                if (Search(active, isExhaustive: false, mostSets: 2))
                {
                    return true;
                }
            }

            if ((!isFound && round > 1) || !Respond(flow))
            {
                break;
            }

            heldStress = response - (heldStiffness * (strain - flow));
        }

        _ = Begin(whole);
        return false;
    }
}
