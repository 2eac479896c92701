using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>What a beam gives, and which of those go together.</summary>
internal static class BeamParameters
{
    public static readonly Parameter Kind = new("section", "-", "given by its stiffness, rigid, or made of layers of concrete and steel") { Choices = ["plain", "rigid", "layered"] };
    public static readonly Parameter Theory = new("theory", "-", "whether shear strains it; automatic is timoshenko with GA or a thickness") { Choices = ["automatic", "timoshenko", "euler-bernoulli"] };
    public static readonly Parameter Axial = Positive("EA", "force/length", "axial stiffness");
    public static readonly Parameter Bending = Positive("EI", "force*length", "bending stiffness");
    public static readonly Parameter Shear = Positive("GA", "force/length", "shear stiffness, with its shear factor");
    public static readonly Parameter Modulus = Positive("E", "stress", "Young's modulus of a solid plate, in place of EA, EI and GA");
    public static readonly Parameter Thickness = Positive("thickness", "length", "thickness of a solid plate");
    public static readonly Parameter Poisson = new("nu", "-", "Poisson's ratio of a solid plate, or of any shell in axisymmetry") { Bounds = new(0, 0.5), Default = 0 };
    public static readonly Parameter Weight = new("weight", "force/area", "weight for unit length along it") { Bounds = Bounds.NotNegative, Default = 0 };
    public static readonly Parameter Spacing = Positive("spacing", "length", "distance between members out of the plane; all else, and the forces reported, are then for one member");
    public static readonly Parameter PlasticForce = Positive("Np", "force/length", "axial force at which it yields");
    public static readonly Parameter PlasticMoment = Positive("Mp", "force", "moment at which it yields");
    public static readonly Parameter Interaction = new("envelope", "-", "how Np and Mp limit N and M together") { Choices = ["square", "diamond"] };
    public static readonly Parameter Release = new("release", "-", "the ends that have a hinge") { Choices = ["none", "start", "end", "both"] };
    public static readonly Parameter Hinges = new("hinges", "length", "points of its line that have a hinge") { Columns = ["x", "y"], Optional = true };
    public static readonly Parameter HingeStiffness = Positive("hinge_stiffness", "force/radian", "rotational stiffness of each hinge");
    public static readonly Parameter HingeMoment = Positive("hinge_moment", "force", "moment at which each hinge yields");
    public static readonly Parameter Concrete = new("concrete", "length", "rectangles of concrete, by offset to the left of the line") { Columns = ["from", "to", "width"], Optional = true };
    public static readonly Parameter Steel = new("steel", "length", "rectangles of steel, likewise") { Columns = ["from", "to", "width"], Optional = true };
    public static readonly Parameter Bars = new("bars", "length, area", "layers of bonded reinforcement") { Columns = ["offset", "area"], Optional = true };
    public static readonly Parameter ConcreteModulus = Positive("Ec", "stress", "Young's modulus of the concrete");
    public static readonly Parameter Compressive = Positive("fc", "stress", "compressive strength of the concrete");
    public static readonly Parameter Tensile = new("ft", "stress", "tensile strength of the concrete") { Bounds = Bounds.NotNegative, Default = 0 };
    public static readonly Parameter Opening = new("softening", "-", "strain at which a crack carries nothing, over that at which it forms") { Bounds = new(1, double.PositiveInfinity, IncludesLower: false), Default = 10 };
    public static readonly Parameter Crushing = new("crushing_strain", "-", "strain at which the concrete starts to lose its strength") { Bounds = new(0, 1, IncludesLower: false), Default = 0.0035 };
    public static readonly Parameter SteelModulus = Positive("Es", "stress", "Young's modulus of the steel and the bars");
    public static readonly Parameter Yield = Positive("fy", "stress", "yield stress of the steel and the bars; or of a solid plate, in place of Np and Mp");
    public static readonly Parameter BarYield = Positive("fy_bars", "stress", "yield stress of the bars, if it is not that of the steel");
    public static readonly Parameter Contraction = new("contraction", "-", "part of the area inside a lining that it loses in this stage; it shortens by half as much") { Bounds = new(-0.2, 0.2), Optional = true };

    private static readonly Parameter[] OfConcrete = [ConcreteModulus, Compressive, Tensile, Opening, Crushing], OfLayers = [Concrete, Steel, Bars, .. OfConcrete, SteelModulus, BarYield];
    private static readonly Parameter[] OfPlain = [Axial, Bending, Modulus, Thickness, Poisson, PlasticForce, PlasticMoment, Interaction];

    public static Parameter[] All => [Kind, Theory, .. OfPlain, Shear, Yield, Weight, Spacing, Release, Hinges, HingeStiffness, HingeMoment, .. OfLayers];

    public static Parameter[] Stiffnesses => [Axial, Bending, Shear, Modulus];

    /// <exception cref="ParameterException">One is missing, or has no effect.</exception>
    public static void Check(LawSettings given, Analysis analysis)
    {
        string kind = given.ChoiceOf(Kind), theory = given.ChoiceOf(Theory);
        if (analysis == Analysis.Axisymmetric)
        {
            given.Refuse("on a shell of revolution", Spacing);
        }

        if (given.ChoiceOf(Release) == "none" && !given.Has(Hinges))
        {
            given.Refuse("without 'release' or 'hinges'", HingeStiffness, HingeMoment);
        }

        if (kind == "rigid")
        {
            given.Refuse("on a rigid beam", [Theory, Shear, Yield, .. OfPlain, .. OfLayers]);
            return;
        }

        if (theory == "euler-bernoulli")
        {
            given.Refuse("in Euler-Bernoulli theory", Shear);
        }
        else if (theory == "timoshenko" && !given.Has(Thickness))
        {
            given.Require("in Timoshenko theory", Shear);
        }

        if (kind == "layered")
        {
            CheckLayered(given, analysis);
        }
        else
        {
            CheckPlain(given, analysis);
        }
    }

    private static Parameter Positive(string name, string unit, string meaning) => new(name, unit, meaning) { Bounds = Bounds.Positive, Optional = true };

    private static void CheckPlain(LawSettings given, Analysis analysis)
    {
        given.Refuse("unless the section is layered", OfLayers);
        if (given.Has(Modulus) || given.Has(Thickness))
        {
            given.Require("for a solid plate", Modulus, Thickness);
            given.Refuse("on a solid plate, which has E and a thickness", Axial, Bending, Shear, Spacing);
            given.Refuse("in plane stress without shear strain", analysis == Analysis.PlaneStress && given.ChoiceOf(Theory) == "euler-bernoulli" ? [Poisson] : []);
        }
        else
        {
            given.Require("unless E and a thickness are given", Axial, Bending);
            given.Refuse("with EA and EI", analysis == Analysis.Axisymmetric ? [Yield] : [Yield, Poisson]);
        }

        if (given.Has(Yield))
        {
            given.Refuse("with 'fy'", PlasticForce, PlasticMoment);
        }
        else if (given.Has(Interaction))
        {
            given.Require("for an envelope", PlasticForce, PlasticMoment);
        }
    }

    private static void CheckLayered(LawSettings given, Analysis analysis)
    {
        if (analysis == Analysis.Axisymmetric)
        {
            throw new ParameterException(Kind.Name, "Layers are stressed in one direction, and a shell of revolution in two.", "Use a plain section with Np and Mp.");
        }

        given.Refuse("on a layered section", [.. OfPlain, HingeStiffness, HingeMoment]);
        given.Require("on a layered section without 'steel'", given.Has(Steel) ? [] : [Concrete]);
        given.Require("with concrete", given.Has(Concrete) ? [ConcreteModulus, Compressive] : []);
        given.Refuse("without concrete", given.Has(Concrete) ? [] : OfConcrete);
        given.Refuse("without 'ft'", given.Has(Tensile) ? [] : [Opening]);
        given.Require("with steel or bars", given.Has(Steel) || given.Has(Bars) ? [SteelModulus, Yield] : []);
        given.Refuse("without steel or bars", given.Has(Steel) || given.Has(Bars) ? [] : [SteelModulus, Yield]);
        given.Refuse("unless there are both steel and bars", given.Has(Steel) && given.Has(Bars) ? [] : [BarYield]);
    }
}
