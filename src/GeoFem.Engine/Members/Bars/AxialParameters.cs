using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The parameters that all bars share, and the law that they give.</summary>
internal static class AxialParameters
{
    public const string Both = "both", TensionOnly = "tension", CompressionOnly = "compression";

    public static readonly Parameter Stiffness = new("EA", "force", "axial stiffness") { Bounds = Bounds.Positive };

    public static readonly Parameter Spacing = new("spacing", "length", "distance between members out of the plane; without it, values are for unit length") { Bounds = Bounds.Positive, Default = 1 };

    public static readonly Parameter Weight = new("weight", "force/length", "weight for unit length along the member") { Bounds = Bounds.NotNegative, Default = 0 };

    public static readonly Parameter NewStiffness = Optional("EA", "force", "a new axial stiffness: a fall sheds force in proportion, and a rise keeps the force");

    private static readonly Parameter SecondStiffness = Optional("EA2", "force", "axial stiffness beyond a knee");

    private static readonly Parameter Failure = new("failure", "-", "whether it flows or breaks on reaching Nt or Nc") { Choices = ["plastic", "brittle"] };

    private static readonly Parameter Carries = new("carries", "-", "the forces that it takes; under the other it goes slack") { Choices = [Both, TensionOnly, CompressionOnly] };

    private static readonly Parameter Bending = Optional("buckling_EI", "force x area", "bending stiffness, for buckling between pinned ends");

    private static readonly Parameter BreakingMoment = Optional("buckling_moment", "force x length", "moment at midspan at which a buckled member fails");

    private static readonly Parameter[] InTension =
    [
        Optional("Nt", "force", "strength in tension"),
        Optional("knee_tension", "force", "tension beyond which EA2 applies"),
        Optional("break_extension", "-", "extension for unit length at which it breaks"),
    ];

    private static readonly Parameter[] InCompression =
    [
        Optional("Nc", "force", "strength in compression"),
        Optional("knee_compression", "force", "compression beyond which EA2 applies"),
        Optional("break_shortening", "-", "shortening for unit length at which it breaks"),
    ];

    public static Parameter Optional(string name, string unit, string meaning) => new(name, unit, meaning) { Bounds = Bounds.Positive, Optional = true };

    /// <summary>The parameters of a type that carries one kind of force, or whose user chooses.</summary>
    public static Parameter[] For(string carries, bool buckles = false) =>
    [
        Stiffness,
        Spacing,
        .. carries == Both ? [Carries] : Array.Empty<Parameter>(),
        .. carries == CompressionOnly ? [] : InTension,
        .. carries == TensionOnly ? [] : InCompression,
        Failure,
        SecondStiffness,
        .. buckles ? [Bending, BreakingMoment] : Array.Empty<Parameter>(),
    ];

    /// <summary>The law of a member, whose strut, if it buckles, has yet to be given its length.</summary>
    /// <exception cref="ParameterException">The parameters do not go together.</exception>
    public static AxialLaw LawOf(MemberSettings settings, string carries)
    {
        LawSettings given = settings.Given;
        carries = carries == Both ? given.ChoiceOf(Carries) : carries;
        Unless(carries != TensionOnly, "in a member that carries only tension", [.. InCompression, Bending]);
        Unless(carries != CompressionOnly, "in a member that carries only compression", InTension);
        Unless(given.Has(InTension[0]) || given.Has(InCompression[0]), "without Nt or Nc", Failure);
        Unless(given.Has(InTension[1]) || given.Has(InCompression[1]), "without a knee", SecondStiffness);
        Unless(given.Has(SecondStiffness), "without EA2", InTension[1], InCompression[1]);
        Unless(given.Has(Bending), "without buckling_EI", BreakingMoment);
        Unless(!given.Has(Bending), "in a member that buckles", InCompression[1]);
        return new AxialLaw(settings.Number(Stiffness))
        {
            Tension = Branch(InTension, carries == CompressionOnly),
            Compression = Branch(InCompression, carries == TensionOnly),
            SecondStiffness = given.Has(SecondStiffness) ? settings.Number(SecondStiffness) : 0,
            Buckling = given.Has(Bending) ? new Elastica(settings.Number(Bending), 1, OrNone(BreakingMoment)) : null,
        };

        void Unless(bool isUsed, string when, params Parameter[] parameters) => given.Refuse(when, isUsed ? [] : parameters);

        double OrNone(Parameter parameter) => given.Has(parameter) ? settings.Number(parameter) : double.PositiveInfinity;

        AxialBranch Branch(Parameter[] side, bool isSlack)
        {
            Unless(OrNone(side[1]) < OrNone(side[0]), $"unless it is below {side[0].Name}", side[1]);
            var branch = new AxialBranch { IsSlack = isSlack, Knee = OrNone(side[1]), BreakingStrain = OrNone(side[2]) };
            return given.ChoiceOf(Failure) == "brittle" ? branch with { BreakingForce = OrNone(side[0]) } : branch with { Limit = OrNone(side[0]) };
        }
    }

    /// <summary>How many members there are in unit length out of the plane, or in the ring through a point.</summary>
    public static double CountAt(MemberSettings settings, Point at) =>
        (settings.Model.Analysis == Analysis.Axisymmetric ? 2 * Math.PI * at.X : 1) / settings.Number(Spacing);
}
