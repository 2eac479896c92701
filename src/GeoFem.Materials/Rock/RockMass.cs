using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>The three constants of the generalised Hoek-Brown criterion, and the ways in which a material gives them.</summary>
internal readonly record struct RockMass(double Mb, double S, double A)
{
    private const string Unset = "none";

    private static readonly Bounds Exponents = new(0.25, 1), Fractions = new(0, 1), Ratings = new(0, 100);
    private static readonly Parameter MbParameter = Number("mb", "frictional constant of the rock mass", Bounds.Positive);
    private static readonly Parameter SParameter = Number("s", "cohesive constant of the rock mass; 1 for intact rock", Fractions);
    private static readonly Parameter AParameter = new("a", "-", "exponent that goes with mb and s") { Bounds = Exponents, Default = 0.5 };
    private static readonly Parameter Gsi = Number("gsi", "Geological Strength Index; with mi, in place of mb, s and a", Ratings);
    private static readonly Parameter Mi = Number("mi", "frictional constant of the intact rock", Bounds.Positive);
    private static readonly Parameter Disturbance = new("D", "-", "disturbance by blasting and stress relief, with gsi") { Bounds = Fractions, Default = 0 };
    private static readonly Parameter Kind = new("rock_type", "-", "with rock_quality, takes mb and s from the table of Hoek and Brown")
    {
        Choices = [Unset, "carbonate", "argillaceous", "arenaceous", "fine-igneous", "coarse-igneous"],
    };

    private static readonly Parameter Quality = new("rock_quality", "-", "row of that table") { Choices = [Unset, "intact", "very-good", "good", "fair", "poor", "very-poor"] };
    private static readonly Parameter ResidualMb = Number("mb_residual", "mb once the rock has failed", Bounds.Positive);
    private static readonly Parameter ResidualS = Number("s_residual", "s once the rock has failed", Fractions);
    private static readonly Parameter ResidualA = Number("a_residual", "a once the rock has failed", Exponents);
    private static readonly Parameter ResidualGsi = Number("gsi_residual", "gsi once the rock has failed, in place of those three", Ratings);

    // Hoek and Brown (1980): m by quality, then type; s by quality.
    private static readonly double[][] TableOfM =
        [[7, 10, 15, 17, 25], [3.5, 5, 7.5, 8.5, 12.5], [0.7, 1, 1.5, 1.7, 2.5], [0.14, 0.2, 0.3, 0.34, 0.5], [0.04, 0.05, 0.08, 0.09, 0.13], [0.007, 0.01, 0.015, 0.017, 0.025]];

    private static readonly double[] TableOfS = [1, 0.1, 0.004, 0.0001, 0.00001, 0];

    public static IReadOnlyList<Parameter> Parameters { get; } = [MbParameter, SParameter, AParameter, Gsi, Mi, Disturbance, Kind, Quality];

    public static IReadOnlyList<Parameter> ResidualParameters { get; } = [ResidualMb, ResidualS, ResidualA, ResidualGsi];

    public static bool IsRated(LawSettings settings) => settings.Has(Gsi);

    /// <summary>Checks that the constants are given in one way. Gives them if that is the table.</summary>
    public static RockMass? Choose(LawSettings settings)
    {
        int kind = Kind.Choices.ToList().IndexOf(settings.ChoiceOf(Kind)), quality = Quality.Choices.ToList().IndexOf(settings.ChoiceOf(Quality));
        settings.Refuse("without a gsi", IsRated(settings) ? [] : [ResidualGsi]);
        settings.Refuse("with a gsi_residual", settings.Has(ResidualGsi) ? [ResidualMb, ResidualS, ResidualA] : []);
        if (kind + quality > 0)
        {
            settings.Refuse("when the table gives mb and s", MbParameter, SParameter, AParameter, Gsi, Mi, Disturbance);
            Parameter missing = kind == 0 ? Kind : Quality;
            return kind * quality > 0 ? new(TableOfM[quality - 1][kind - 1], TableOfS[quality - 1], 0.5)
                : throw new ParameterException(missing.Name, $"The table needs a {missing.Name} too.", $"Use one of {string.Join(", ", missing.Choices.Skip(1))}.");
        }

        if (IsRated(settings))
        {
            settings.Refuse("with a gsi, from which mb, s and a follow", MbParameter, SParameter, AParameter);
            settings.Require("with a gsi", Mi);
        }
        else
        {
            settings.Require("with mi", settings.Has(Mi) && !settings.Has(MbParameter) ? [Gsi] : []);
            settings.Require("unless gsi and mi, or rock_type and rock_quality, are given", MbParameter, SParameter);
            settings.Refuse("without a gsi", Mi, Disturbance);
        }

        return null;
    }

    /// <summary>The constants at a point, given as they are or by a rating.</summary>
    public static RockMass Peak(PointParameters parameters) => double.IsNaN(parameters[Gsi])
        ? new(parameters[MbParameter], parameters[SParameter], parameters[AParameter])
        : Rated(parameters[Gsi], parameters[Mi], parameters[Disturbance]);

    /// <summary>Hoek, Carranza-Torres and Corkum (2002).</summary>
    public static RockMass Rated(double gsi, double mi, double d) =>
        new(mi * Math.Exp((gsi - 100) / (28 - (14 * d))), Math.Exp((gsi - 100) / (9 - (3 * d))), 0.5 + ((Math.Exp(-gsi / 15) - Math.Exp(-20.0 / 3)) / 6));

    /// <summary>Young's modulus of the rock mass by Hoek and Diederichs (2006): from that of the intact rock, or by their simplified form if that is NaN.</summary>
    public static double Modulus(PointParameters parameters, double intactModulus, double kilopascal)
    {
        double gsi = parameters[Gsi], d = parameters[Disturbance];
        return double.IsNaN(intactModulus)
            ? 1e8 * kilopascal * (1 - (d / 2)) / (1 + Math.Exp((75 + (25 * d) - gsi) / 11))
            : intactModulus * (0.02 + ((1 - (d / 2)) / (1 + Math.Exp((60 + (15 * d) - gsi) / 11))));
    }

    /// <summary>The constants after failure. One that is not given stays at its peak.</summary>
    public RockMass Residual(PointParameters parameters)
    {
        if (!double.IsNaN(parameters[ResidualGsi]))
        {
            return Rated(AtMost(parameters, ResidualGsi, parameters[Gsi]), parameters[Mi], parameters[Disturbance]);
        }

        return new(AtMost(parameters, ResidualMb, Mb), AtMost(parameters, ResidualS, S), parameters.Or(ResidualA, A));
    }

    /// <summary>A residual value, which is the peak where it is absent.</summary>
    public static double AtMost(PointParameters parameters, Parameter residual, double peak) => parameters.Or(residual, peak) is var value && value <= peak ? value
        : throw new ParameterException(residual.Name, Invariant($"{residual.Name} = {value:G6} is above its peak value."), Invariant($"Give at most {peak:G6}."));

    private static Parameter Number(string name, string meaning, Bounds bounds) => new(name, "-", meaning) { Bounds = bounds, Optional = true };
}
