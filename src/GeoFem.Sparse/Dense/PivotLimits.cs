namespace GeoFem.Sparse;

/// <summary>Where a pivot stops being trusted. All are for a matrix scaled to entries of about one.</summary>
internal static class PivotLimits
{
    /// <summary>A pivot below this is the round-off of its own diagonal entry.</summary>
    public const double Vanished = 1e-14;

    /// <summary>
    /// A pivot below this may be the round-off of a whole floating body, or the true stiffness of a stiff body in soft
    /// ground. Only an estimate of the smallest singular value can tell.
    /// </summary>
    public const double Suspect = 1e-4;

    /// <summary>A matrix with a singular value below this is singular to working precision.</summary>
    public const double SingularValue = 1e-15;

    /// <summary>
    /// Entries of |L| |U| up to this cost at most four digits of backward error. Beyond it a front starts again with
    /// pivoting, and since that cannot look past the front's own pivots, solutions are refined.
    /// </summary>
    public const double Growth = 1e4;
}
