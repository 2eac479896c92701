using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>The words that every result file and table uses for the same thing.</summary>
internal static class ResultNames
{
    public const string Product = "GeoFem.Hpc";

    public static readonly string[] ProbeQuantities = ["ux", "uy", "sxx", "syy", "szz", "sxy", "pore_pressure", "head"];

    public static readonly string[] ReactionQuantities = ["fx", "fy", "m"];

    /// <summary>In the order of <see cref="Phase"/>.</summary>
    public static readonly string[] Phases = ["read", "mesh", "setup", "analyse", "assemble", "stress", "factor", "solve", "recover", "write"];

    public static string Version => typeof(ResultNames).Assembly.GetName().Version!.ToString(3);

    public static string Of(StageStatus status) => status switch
    {
        StageStatus.Converged => "converged",
        StageStatus.Collapsed => "collapsed",
        _ => "not-converged",
    };

    /// <summary>In the order of <see cref="ProbeQuantities"/>.</summary>
    public static double[] ValuesOf(ProbeValues probe) =>
        [probe.Ux, probe.Uy, probe.Stress.XX, probe.Stress.YY, probe.Stress.ZZ, probe.Stress.XY, probe.PorePressure, probe.Head];

    /// <summary>In the order of <see cref="ReactionQuantities"/>; with no moment unless a rotation is held.</summary>
    public static double[] ValuesOf(Reaction reaction) => reaction.M is { } moment ? [reaction.Fx, reaction.Fy, moment] : [reaction.Fx, reaction.Fy];
}
