namespace GeoFem.Cli;

/// <summary>Numbers as a person reads them.</summary>
internal static class Figures
{
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Significant(double value, int digits) => double.IsFinite(value)
        ? (value + 0.0).ToString($"g{digits}", System.Globalization.CultureInfo.InvariantCulture)
        : "-";

    public static string Seconds(double seconds) => seconds switch
    {
        > 0 and < 0.001 => $"{seconds:0.000000}",
        < 0.1 => $"{seconds:0.0000}",
        < 10 => $"{seconds:0.000}",
        _ => $"{seconds:0.0}",
    };

    public static string Bytes(long bytes) => bytes >= 1e9 ? $"{bytes / 1e9:0.00} GB" : $"{bytes / 1e6:0.0} MB";

    /// <summary>A quantity with the prefix that suits it: 1.25 Gflop.</summary>
    public static string Scaled(double value, string unit) => value switch
    {
        _ when !double.IsFinite(value) || value <= 0 => "",
        >= 1e12 => $"{value / 1e12:0.00} T{unit}",
        >= 1e9 => $"{value / 1e9:0.00} G{unit}",
        >= 1e6 => $"{value / 1e6:0.00} M{unit}",
        >= 1e3 => $"{value / 1e3:0.00} k{unit}",
        _ => $"{value:0} {unit.TrimStart()}",
    };
}
