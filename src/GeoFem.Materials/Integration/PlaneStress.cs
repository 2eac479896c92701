namespace GeoFem.Materials;

/// <summary>Plane stress for any law: finds the thickness strain that leaves no stress out of the plane.</summary>
internal static class PlaneStress
{
    public static StressStatus Update(StressLaw law, ref StressPoint point)
    {
        Stiffness elastic = law.ElasticStiffness(point.Constants, point.OldStress, point.OldState);
        Voigt inPlane = point.StrainIncrement with { ZZ = 0 }, trial = point.OldStress + (elastic * inPlane);
        double modulus = elastic[2, 2], thickness = -trial.ZZ / modulus, below = double.NegativeInfinity, above = double.PositiveInfinity;
        double roundOff = 1e-14 * Math.Sqrt(trial.Dot(trial)), reach = 1, lastError = double.PositiveInfinity;
        point.WantsTangent = true;

        // Newton's method inside a bracket. The stress is flat at an apex, so steps with little slope widen only gradually.
        for (int iteration = 0; iteration < 200; iteration++)
        {
            point.OldState.CopyTo(point.NewState);
            point.StrainIncrement = inPlane with { ZZ = thickness };
            StressStatus status = law.Update(ref point);
            if (status == StressStatus.Failed)
            {
                break;
            }

            double error = point.Stress.ZZ, slope = point.Tangent[2, 2];
            if (Math.Abs(error) <= (1e-11 * Math.Sqrt(point.Stress.Dot(point.Stress))) + roundOff)
            {
                point.Stress = point.Stress with { ZZ = 0 };
                point.Tangent = Condense(point.Tangent, modulus);
                return status;
            }

            (below, above) = error < 0 ? (thickness, above) : (below, thickness);
            reach *= 4;
            double next = thickness - (error / (slope > 1e-6 * modulus ? Math.Max(slope, modulus / (16 * reach)) : modulus / reach));
            bool bisect = double.IsFinite(above - below) && (next <= below || next >= above || Math.Abs(error) > lastError / 2);
            thickness = bisect ? (below + above) / 2 : next;
            lastError = bisect ? double.PositiveInfinity : Math.Abs(error);
        }

        return StressStatus.Failed;
    }

    /// <summary>Eliminates the thickness strain. The modulus tells a stiffness that has vanished from round-off.</summary>
    public static Stiffness Condense(Stiffness tangent, double modulus)
    {
        if (Math.Abs(tangent[2, 2]) > 1e-12 * modulus)
        {
            tangent.AddOuter(-1 / tangent[2, 2], tangent.Column(2), tangent.Row(2));
        }

        for (int i = 0; i < 4; i++)
        {
            tangent[2, i] = tangent[i, 2] = 0;
        }

        return tangent;
    }
}
