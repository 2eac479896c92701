using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>Where the dilation of a frictional material comes from, in the order of the choices of <see cref="Dilatancy.Flow"/>.</summary>
internal enum FlowRule
{
    Given,
    Associated,
    Rowe,
    Davis,
}

/// <summary>The flow rules that frictional models share.</summary>
internal static class Dilatancy
{
    private static readonly string[] Words = ["given", "associated", "rowe", "davis"];

    public static Parameter Flow { get; } = new("flow", "-", "dilation as given, equal to friction, from Rowe's rule, or associated with Davis's reduced strength") { Choices = Words };

    public static Parameter CriticalAngle { get; } = new("phi_cv", "degrees", "friction angle at constant volume, for Rowe's rule") { Bounds = new(0, 90, IncludesUpper: false), Optional = true };

    /// <summary>Reads the rule, and refuses what it leaves unused, among that the model's own dilation parameters.</summary>
    public static FlowRule Read(LawSettings settings, params ReadOnlySpan<Parameter> dilation)
    {
        string word = settings.ChoiceOf(Flow), when = $"with flow: {word}";
        var rule = (FlowRule)Array.IndexOf(Words, word);
        settings.Require(when, rule == FlowRule.Rowe ? [CriticalAngle] : []);
        settings.Refuse(when, rule == FlowRule.Rowe ? [] : [CriticalAngle]);
        settings.Refuse(when, rule is FlowRule.Rowe or FlowRule.Associated ? dilation : []);
        return rule;
    }

    /// <summary>The sine of the dilation angle by Rowe (1962); negative below the critical angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Rowe<T>(T sinPhi, T sinCritical)
        where T : unmanaged, IReal<T> => (sinPhi - sinCritical) / (1 - (sinPhi * sinCritical));

    /// <summary>What Davis (1968) divides c and tan phi by, so that associated flow gives about the collapse load of the non-associated soil.</summary>
    public static double DavisDivisor(double tanPhi, double tanPsi) => Math.Sqrt((1 + (tanPhi * tanPhi)) * (1 + (tanPsi * tanPsi))) - (tanPhi * tanPsi);

    /// <summary>The same for the slope M and the intercept of a cone in p and q with dilation N below 1.5 (Krabbenhoft and others 2012).</summary>
    public static double DavisDivisorOfCone(double m, double n) => Math.Sqrt((9 + (4 * m * m) - (8 * m * n)) / (9 - (4 * n * n)));
}
