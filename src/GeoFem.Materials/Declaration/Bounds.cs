using System.Globalization;

namespace GeoFem.Materials;

/// <summary>The finite numbers that a parameter may take.</summary>
/// <param name="Lower">The lower end, or negative infinity.</param>
/// <param name="Upper">The upper end, or positive infinity.</param>
/// <param name="IncludesLower">Whether the lower end itself is allowed.</param>
/// <param name="IncludesUpper">Whether the upper end itself is allowed.</param>
public readonly record struct Bounds(double Lower, double Upper, bool IncludesLower = true, bool IncludesUpper = true)
{
    /// <summary>Any finite number.</summary>
    public static Bounds Any => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Above zero.</summary>
    public static Bounds Positive => new(0, double.PositiveInfinity, IncludesLower: false);

    /// <summary>Zero or above.</summary>
    public static Bounds NotNegative => new(0, double.PositiveInfinity);

    /// <summary>Whether a value is allowed.</summary>
    public bool Contains(double value) =>
        double.IsFinite(value) && (IncludesLower ? value >= Lower : value > Lower) && (IncludesUpper ? value <= Upper : value < Upper);

    /// <summary>The range in words, such as "at least 0 and below 90".</summary>
    public override string ToString()
    {
        string lower = string.Create(CultureInfo.InvariantCulture, $"{(IncludesLower ? "at least" : "above")} {Lower:G6}");
        string upper = string.Create(CultureInfo.InvariantCulture, $"{(IncludesUpper ? "at most" : "below")} {Upper:G6}");
        return (double.IsFinite(Lower), double.IsFinite(Upper)) switch
        {
            (true, true) => $"{lower} and {upper}",
            (true, false) => lower,
            (false, true) => upper,
            _ => "any number",
        };
    }
}
