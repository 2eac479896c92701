using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>The parameters of an interface, and which of them go together.</summary>
internal static class InterfaceParameters
{
    public static readonly Parameter Law = new("law", "-", "the shear strength: none, Coulomb's, or that of a rough rock joint") { Choices = ["coulomb", "elastic", "patton", "ladanyi-archambault"] };
    public static readonly Parameter Side = new("side", "-", "the side of a member or support that it lies on, seen along the line") { Choices = ["both", "left", "right"] };
    public static readonly Parameter Tip = new("tip", "-", "whether a member that ends inside the ground is joined to it there, and so has end bearing") { Choices = ["joined", "free"] };
    public static readonly Parameter NormalStiffness = Positive("kn", "stress/length", "normal stiffness; from the ground beside it unless given");
    public static readonly Parameter ShearStiffness = Positive("ks", "stress/length", "shear stiffness; from the ground beside it unless given");
    public static readonly Parameter Thickness = Positive("thickness", "length", "thickness of the layer that it stands for, in place of kn and ks");
    public static readonly Parameter Modulus = Positive("E", "stress", "stiffness of that layer in compression, so that kn = E / thickness; the ground's unless given");
    public static readonly Parameter ShearModulus = Positive("G", "stress", "shear modulus of that layer, so that ks = G / thickness; the ground's unless given");
    public static readonly Parameter MaxClosure = Positive("max_closure", "length", "closure that a hyperbola tends to, starting at the slope kn; linear unless given");
    public static readonly Parameter ClosureTable =
        new("closure_table", "length, stress", "rows of closure and pressure after [0, 0], in place of kn") { Columns = ["closure", "pressure"], Optional = true };

    public static readonly Parameter Factor = new("factor", "-", "strength as a part of that of the ground beside it, in place of c and phi") { Bounds = new(0, 1), Optional = true };
    public static readonly Parameter FactorOn = new("factor_on", "-", "what the factor multiplies besides c") { Choices = ["tan-phi", "phi"] };
    public static readonly Parameter Cohesion = new("c", "stress", "cohesion") { Bounds = Bounds.NotNegative, Default = 0 };
    public static readonly Parameter Friction = Angle("phi", "friction angle; of a smooth surface, for a rough joint");
    public static readonly Parameter Dilation = Angle("psi", "dilation angle, at most phi; 0 unless given");
    public static readonly Parameter Tension = new("tension", "stress", "tensile strength, at most c / tan phi; it and c are lost once it is passed") { Bounds = Bounds.NotNegative, Default = 0 };
    public static readonly Parameter ResidualSlip = Positive("residual_slip", "length", "plastic slip over which strength falls to the residual and dilation ends; never unless given");
    public static readonly Parameter ResidualCohesion = new("c_residual", "stress", "residual cohesion; c unless given") { Bounds = Bounds.NotNegative, Optional = true };
    public static readonly Parameter ResidualFriction = Angle("phi_residual", "residual friction angle, and the upper slope of Patton's law; phi unless given");
    public static readonly Parameter ResidualRatio =
        new("residual_ratio", "-", "residual over peak strength of a rough joint under no pressure, rising to 1 at ucs; in place of the residual line") { Bounds = new(0, 1), Optional = true };

    public static readonly Parameter Roughness = Angle("i", "inclination of the asperities");
    public static readonly Parameter Transition = Positive("transition", "stress", "pressure at which asperities shear off instead of riding up; ucs unless given");
    public static readonly Parameter WallStrength = Positive("ucs", "stress", "unconfined compressive strength of the wall rock");
    public static readonly Parameter StrengthRatio = new("n", "-", "compressive over tensile strength of the wall rock") { Bounds = Bounds.Positive, Default = 10 };
    public static readonly Parameter AreaExponent = new("k1", "-", "exponent of the area that is sheared off") { Bounds = new(1, 10), Default = 1.5 };
    public static readonly Parameter DilationExponent =
        new("k2", "-", "exponent of the fall of dilation with pressure; 4 for ladanyi-archambault and none for patton unless given") { Bounds = new(1, 10), Optional = true };

    private static readonly Parameter[] Rough = [Roughness, Transition, WallStrength, StrengthRatio, AreaExponent, DilationExponent, ResidualRatio];

    private static readonly Parameter[] Strength = [Factor, FactorOn, Cohesion, Friction, Dilation, Tension, ResidualSlip, ResidualCohesion, ResidualFriction, .. Rough];

    public static Parameter[] All { get; } = [Law, Side, Tip, NormalStiffness, ShearStiffness, Thickness, Modulus, ShearModulus, MaxClosure, ClosureTable, .. Strength];

    public static JointKind KindOf(LawSettings given) => (JointKind)Law.Choices.ToList().IndexOf(given.ChoiceOf(Law));

    /// <exception cref="ParameterException">One is missing, or has no effect.</exception>
    public static void Check(LawSettings given)
    {
        CheckStiffness(given);
        string when = $"with the law {given.ChoiceOf(Law)}";
        switch (KindOf(given))
        {
            case JointKind.Elastic:
                given.Refuse(when, Strength);
                return;
            case JointKind.Coulomb when given.Has(Factor):
                given.Refuse(when, Rough);
                given.Refuse("with a factor", Cohesion, Friction);
                break;
            case JointKind.Coulomb:
                given.Refuse(when, Rough);
                given.Refuse("without a factor", FactorOn);
                given.Require("unless a factor is given", Friction);
                break;
            case JointKind.Patton:
                given.Refuse(when, Factor, FactorOn, Dilation, StrengthRatio, AreaExponent);
                given.Require(when, Friction, Roughness, given.Has(WallStrength) ? WallStrength : Transition);
                given.Refuse("beside transition, without residual_ratio", given.Has(Transition) && !given.Has(ResidualRatio) ? [WallStrength] : []);
                break;
            default:
                given.Refuse(when, Factor, FactorOn, Dilation, Cohesion, Tension, ResidualCohesion);
                given.Require(when, Friction, Roughness, WallStrength);
                break;
        }

        Parameter[] line = KindOf(given) == JointKind.Patton ? [ResidualCohesion] : [ResidualCohesion, ResidualFriction];
        given.Refuse("without residual_slip", given.Has(ResidualSlip) ? [] : [.. line, ResidualRatio]);
        if (given.Has(ResidualRatio))
        {
            given.Require("with residual_ratio", WallStrength);
            given.Refuse("with residual_ratio", line);
        }

        given.Refuse("without a residual strength or dilation", KindOf(given) == JointKind.Coulomb && !line.Append(Dilation).Any(given.Has) ? [ResidualSlip] : []);
    }

    private static void CheckStiffness(LawSettings given)
    {
        given.Refuse("with a thickness", given.Has(Thickness) ? [NormalStiffness, ShearStiffness] : []);
        given.Refuse("without a thickness", given.Has(Thickness) ? [] : [Modulus, ShearModulus]);
        given.Refuse("with closure_table", given.Has(ClosureTable) ? [NormalStiffness, Modulus, MaxClosure] : []);
        IReadOnlyList<double> before = [0, 0];
        foreach (IReadOnlyList<double> row in given.TableOf(ClosureTable).SkipWhile(row => row is [0, 0]).DefaultIfEmpty(given.Has(ClosureTable) ? [0, 0] : [1, 1]))
        {
            before = row[0] > before[0] && row[1] > before[1]
                ? row
                : throw new ParameterException(ClosureTable.Name, "Closure and pressure do not both rise from row to row.", "Give both as positive numbers, in rising order.");
        }
    }

    private static Parameter Positive(string name, string unit, string meaning) => new(name, unit, meaning) { Bounds = Bounds.Positive, Optional = true };

    private static Parameter Angle(string name, string meaning) => new(name, "degrees", meaning) { Bounds = new(0, 90, IncludesUpper: false), Optional = true };
}
